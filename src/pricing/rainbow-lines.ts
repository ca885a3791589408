// A best-of or worst-of option, integrated in closed form along lines in the space of normals. On a line each price's
// logarithm is linear, so the winner changes at a few known points and each stretch is a Black-Scholes term. What is
// left to sample has no kinks and nothing cancels, whatever the rank of the correlations. Its weak spot is a rare
// payment, which the pilot has to find.
import type { Computation } from "../numerics/computation";
import { type Estimate, SAMPLED_TOLERANCE, resolveAccuracy } from "../numerics/estimate";
import { symmetricEigen } from "../numerics/linalg/eigen";
import { dot, zeros } from "../numerics/linalg/matrix";
import { norm } from "../numerics/linalg/vector";
import { normalInterval } from "../numerics/special/normal";
import { expectedValues } from "./expectation";
import { type NormalIntegrand, costOf } from "./importance";
import type { RainbowTerms } from "./rainbow-events";
import type { PricingOptions } from "./valuation";

const WIDEST_DEVIATION = 3;
const DIRECTION_STEPS = 200;
/** Below this, no direction raises every price by enough to matter. */
const LEAST_COMMON_SHARE = 0.02;
/** A variance below this share of the total is rounding. */
const NOISE = 1e-14;

function unit(vector: Float64Array): Float64Array {
  const length = norm(vector) || 1;
  return vector.map((x) => x / length);
}

/** The principal axes of the loadings that have any variance, longest first. */
function* axesOf(rows: readonly Float64Array[], noise: number): Computation<Float64Array[]> {
  const columns = Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k]));
  const gram: Float64Array[] = [];
  for (const column of columns) {
    gram.push(Float64Array.from(columns, (other) => dot(column, other)));
    yield;
  }
  const { values, vectors } = yield* symmetricEigen(gram);
  return vectors.filter((_, k) => values[k] > noise);
}

/**
 * The direction that raises all the prices most surely, so that every line meets a payment that needs them all. It is
 * the point of their convex hull nearest the origin, by Gilbert's (1966) iteration.
 */
function* commonDirection(loadings: readonly Float64Array[]): Computation<Float64Array | undefined> {
  const units = loadings.map(unit).filter((row) => dot(row, row) > 0);
  let point = units[0];
  for (let step = 0; step < DIRECTION_STEPS; step++) {
    const from = point;
    const heights = units.map((row) => dot(row, from));
    const away = units[heights.indexOf(Math.min(...heights))].map((x, k) => x - from[k]);
    const share = Math.min(1, Math.max(0, -dot(from, away) / dot(away, away) || 0));
    point = from.map((x, k) => x + share * away[k]);
    yield;
  }
  const direction = unit(point);
  return units.every((row) => dot(row, direction) > LEAST_COMMON_SHARE) ? direction : undefined;
}

/** The mean payoff on a line where the logarithm of price i is levels[i] + slopes[i]·z. */
function valueOnLine({ sign, side, cash }: RainbowTerms, levels: Float64Array, slopes: Float64Array): number {
  const strike = Math.log(cash.presentValue);
  let winner = 0;
  for (let i = 1; i < slopes.length; i++)
    if (side * (slopes[winner] - slopes[i] || levels[i] - levels[winner]) > 0) winner = i;
  let value = 0;
  for (let start = -Infinity; start < Infinity;) {
    const level = levels[winner];
    const slope = slopes[winner];
    let end = Infinity;
    for (let i = 0; i < slopes.length; i++) {
      const overtakes = side * (slopes[i] - slope) > 0 ? (level - levels[i]) / (slopes[i] - slope) : Infinity;
      if (overtakes < end) {
        end = overtakes;
        winner = i;
      }
    }
    const edge = (strike - level) / slope;
    const from = sign * slope > 0 ? Math.max(start, edge) : start;
    const to = sign * slope < 0 ? Math.min(end, edge) : end;
    if (from < to && (slope !== 0 || sign * (level - strike) > 0)) {
      const delivered = Math.exp(level + (slope * slope) / 2) * normalInterval(from - slope, to - slope);
      value += sign * (delivered - cash.presentValue * normalInterval(from, to));
    }
    start = Math.max(start, end);
  }
  return value;
}

function* lineIntegrand(terms: RainbowTerms): Computation<NormalIntegrand> {
  const loadings = terms.contenders.map((one) => one.loadings);
  const noise = NOISE * loadings.reduce((sum, row) => sum + dot(row, row), 0);
  const common = terms.sign === terms.side ? undefined : yield* commonDirection(loadings);
  const direction = common ?? (yield* axesOf(loadings, noise))[0];
  const slopes = Float64Array.from(loadings, (row) => dot(row, direction));
  const across = loadings.map((row, i) => row.map((x, k) => x - slopes[i] * direction[k]));
  const axes = yield* axesOf(across, noise);
  // With one factor a single line is the answer, and one idle coordinate lets the sampler say so.
  const columns = zeros(Math.max(1, axes.length), slopes.length);
  for (const [k, axis] of axes.entries()) {
    columns[k].set(across.map((row) => dot(row, axis)));
    yield;
  }
  const centres = terms.contenders.map((one, i) => Math.log(one.presentValue) - dot(loadings[i], loadings[i]) / 2);
  const levels = new Float64Array(slopes.length);
  return {
    dimension: columns.length,
    influence: columns.map((column) => dot(column, column) || 1),
    outputs: 1,
    cost: 300 + slopes.length * (30 + 1.5 * columns.length),
    evaluate(normals, count, [values]) {
      for (let point = 0; point < count; point++) {
        levels.set(centres);
        for (let k = 0; k < columns.length; k++) {
          const column = columns[k];
          const z = normals[k][point];
          for (let i = 0; i < levels.length; i++) levels[i] += column[i] * z;
        }
        values[point] = valueOnLine(terms, levels, slopes);
      }
    },
  };
}

/** Wider prices have tails too heavy to sample. */
export function suitsLines({ contenders }: RainbowTerms): boolean {
  return contenders.every(({ loadings }) => dot(loadings, loadings) <= WIDEST_DEVIATION ** 2);
}

/** Takes at most `share` of the budget. Some contender must be random. */
export function* byLines(terms: RainbowTerms, share: number, options: PricingOptions): Computation<Estimate> {
  const f = yield* lineIntegrand(terms);
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, costOf(f));
  const reach = terms.contenders.reduce((sum, one) => sum + one.presentValue, terms.cash.presentValue);
  const [estimate] = yield* expectedValues(
    { ...f, offsets: [0], prices: 1, scales: [1], continuous: true, isSmooth: false, reachIfFlat: () => reach },
    { ...accuracy, maxEvaluations: Math.ceil(share * accuracy.maxEvaluations) },
    options,
  );
  return { ...estimate, value: Math.max(0, estimate.value), method: "lines" };
}
