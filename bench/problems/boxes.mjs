import { readFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);

/** Infinite limits are null, so that a problem survives JSON on its way to a peer. */
function problemOf({ loadings, triangle, lower, upper, delta, log, p = Math.exp(log), se = 0, kind, df }) {
  const entry = (i, j) => (loadings ? dot(loadings[i], loadings[j]) : triangle[Math.max(i, j)][Math.min(i, j)]);
  const corr = upper.map((_, i) => upper.map((_, j) => (i === j ? 1 : entry(i, j))));
  return { kind, df, corr, lower: lower ?? upper.map(() => null), upper, delta: delta ?? upper.map(() => 0), p, se };
}

/** Probabilities near a half, for timing. */
export const BODY = read("boxes.json").map(problemOf);

/** The tests' two-factor problems: tails, thin boxes, strong correlations and more. */
export const VARIED = read("../../test/fixtures/multivariate/boxes.json").map(problemOf);

/** The cell function and its arguments. */
export function callOf({ lower, upper, corr, df, delta }, options) {
  const box = [[lower.map((limit) => limit ?? "none")], [upper.map((limit) => limit ?? "none")], corr];
  return df ? ["MVTDIST", ...box, df, null, [delta], options] : ["MVNDIST", ...box, null, options];
}
