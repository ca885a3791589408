// f as a function of independent standard normals.
import { type Computation, Pacer } from "../computation";
import type { KnownIntegrand } from "../integrate/known-integrand";
import { type Interval, intervalScaled, intervalSum } from "../interval";
import { zeros } from "../linalg/matrix";
import { covarianceRoot } from "../linalg/root";
import { BLOCK_SIZE, type Block } from "../points/point-set";
import type { NormalProblem } from "./problem";

/** Principal components suit quasi-random points best, but take seconds to find for many variables. */
const MOST_PRINCIPAL = 400;

/** A row of the root, without its zeros. */
interface Loadings {
  readonly factors: Int32Array;
  readonly sizes: Float64Array;
}

function* loadingsOf({ covariance }: NormalProblem): Computation<Loadings[]> {
  const { deviations, correlation } = covariance;
  if (correlation.every((row, i) => row.every((rho, j) => rho === 0 || i === j)))
    return Array.from(deviations, (deviation, i) => ({ factors: Int32Array.of(i), sizes: Float64Array.of(deviation) }));
  const loadings: Loadings[] = [];
  const pacer = new Pacer();
  for (const row of yield* covarianceRoot(covariance, deviations.length > MOST_PRINCIPAL ? "cholesky" : "pca")) {
    const factors = Int32Array.from(row.keys()).filter((j) => row[j] !== 0);
    loadings.push({ factors, sizes: row.filter((size) => size !== 0) });
    if (pacer.isDue(100 * row.length)) yield;
  }
  return loadings;
}

function combine({ factors, sizes }: Loadings, mean: number, normals: Block, count: number, x: Float64Array): void {
  x.fill(mean, 0, count);
  for (let term = 0; term < factors.length; term++) {
    const [z, size] = [normals[factors[term]], sizes[term]];
    for (let i = 0; i < count; i++) x[i] += size * z[i];
  }
}

function rangeOf({ factors, sizes }: Loadings, mean: number, normals: readonly Interval[]): Interval {
  return sizes.reduce<Interval>(
    (range, size, term) => intervalSum(range, intervalScaled(normals[factors[term]], size)),
    [mean, mean],
  );
}

export function* ofStandardNormals(problem: NormalProblem, f: KnownIntegrand): Computation<KnownIntegrand> {
  const loadings = yield* loadingsOf(problem);
  const { bounds } = f;
  const x = zeros(f.dimension, BLOCK_SIZE);
  return {
    dimension: loadings.reduce((most, { factors }) => Math.max(most, (factors.at(-1) ?? 0) + 1), 1),
    outputs: f.outputs,
    continuous: f.continuous,
    piecewise: f.piecewise,
    cost: loadings.reduce((cost, { factors }) => cost + 1 + factors.length, f.cost),
    bounds: bounds && ((normals) => bounds(loadings.map((row, i) => rangeOf(row, problem.mean[i], normals)))),
    evaluate(normals, count, values) {
      loadings.forEach((row, i) => combine(row, problem.mean[i], normals, count, x[i]));
      f.evaluate(x, count, values);
    },
  };
}

/** f inside the box and 0 outside, where it is not evaluated. If `conditional`, the box's indicator is a last output. */
export function cutToBox({ f, lower, upper, conditional }: NormalProblem): KnownIntegrand {
  const inside = zeros(f.dimension, BLOCK_SIZE);
  const found = zeros(f.outputs, BLOCK_SIZE);
  return {
    dimension: f.dimension,
    outputs: f.outputs + Number(conditional),
    piecewise: f.piecewise,
    cost: f.cost + 10 * f.dimension,
    evaluate(x, count, values) {
      const kept: number[] = [];
      for (let i = 0; i < count; i++)
        if (x.every((column, j) => column[i] >= lower[j] && column[i] <= upper[j])) kept.push(i);
      inside.forEach((column, j) => kept.forEach((i, place) => (column[place] = x[j][i])));
      if (kept.length > 0) f.evaluate(inside, kept.length, found);
      values.forEach((column, k) => {
        column.fill(0, 0, count);
        kept.forEach((i, place) => (column[i] = k < f.outputs ? found[k][place] : 1));
      });
    },
  };
}
