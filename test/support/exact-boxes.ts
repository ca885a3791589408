import { finish } from "../../src/numerics/computation";
import { deterministicProbability } from "../../src/numerics/probability/deterministic";
import { expectClose } from "./close";

/** A correlation matrix from its entries off the diagonal, given for i < j. */
export function correlations(size, entry) {
  return Array.from({ length: size }, (_, i) =>
    Float64Array.from({ length: size }, (_, j) => (i === j ? 1 : entry(Math.min(i, j), Math.max(i, j)))),
  );
}

export function factorMatrix(loadings) {
  return correlations(loadings.length, (i, j) => loadings[i] * loadings[j]);
}

export function chainMatrix(links) {
  return correlations(links.length + 1, (i, j) => links.slice(i, j).reduce((a, b) => a * b));
}

/** A limit is null for none, and one value stands for all. */
export function boxOf({ lower = null, upper = null, correlation, df = Infinity, delta = 0 }) {
  const each = (values, none) =>
    Float64Array.from(correlation, (_, i) => (Array.isArray(values) ? values[i] : values) ?? none);
  return { lower: each(lower, -Infinity), upper: each(upper, Infinity), correlation, df, delta: each(delta, 0) };
}

export function solve(problem, relTol = 0) {
  return finish(deterministicProbability(boxOf(problem), relTol));
}

/** The stated error is small and holds. `slack` is the reference's own error. */
export function expectLog(result, log, { most = 1e-12, slack = 0 } = {}) {
  expectClose(result.log, log, { abs: result.relativeError + slack }, "log");
  expect(result.relativeError).toBeLessThan(most + 1e-14 * Math.abs(log));
}
