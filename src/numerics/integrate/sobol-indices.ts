// Sobol' sensitivity indices for independent uniform variables, as functions of 2d + 2 means over pairs of points
// x, x′. With y = f(x), y′ = f(x′) and yⱼ = f at x′ with coordinate j from x, the first-order variance is E y(yⱼ − y′)
// (Hickernell, Jiménez Rugama and Li, example 2) and the total one is E (yⱼ − y′)²/2 (Jansen's form).
import type { Computation } from "../computation";
import type { Estimate, Tolerance } from "../estimate";
import { InputError } from "../input-error";
import { type Interval, hullOf, intervalQuotient, intervalScaled, intervalSquare, intervalSum } from "../interval";
import { zeros } from "../linalg/matrix";
import { BLOCK_SIZE } from "../points/point-set";
import type { KnownIntegrand } from "./known-integrand";
import { type QmcIntegralOptions, solve } from "./qmc/integral";
import { PILOT_REPLICATE, createSampler } from "./qmc/sampler";
import type { Integral, Limit } from "./region";
import { fixedAxis } from "./region/axes";
import { meanOf } from "./replicates";
import { EACH_INTEGRAL, type Quantities } from "./sampled/quantities";
import { type Foresight, foresightOf } from "./sampled/unseen";

export interface SobolIndex {
  readonly firstOrder: Estimate;
  readonly total: Estimate;
}

export const MAX_INDEX_VARIABLES = 250;

/** Indices are shares of 1 and many are near 0, where a relative tolerance could never be met. */
const INDEX_TOLERANCE: Tolerance = { absTol: 1e-4, relTol: 0 };
const PILOT_SIZE = 256;

/** The means are each variable's two variances, then those of y² and y. */
const INDICES: Quantities = {
  of(means) {
    const variance = means[means.length - 2] - means[means.length - 1] ** 2;
    return Array.from({ length: means.length - 2 }, (_, k) => means[k] / variance);
  },
  hull(means, errors) {
    const intervals = EACH_INTEGRAL.hull(means, errors);
    const [square, mean] = intervals.splice(-2);
    const variance = intervalSum(square, intervalScaled(intervalSquare(mean), -1));
    return intervals.map((part) => intervalQuotient(part, variance));
  },
  advice:
    "The variance of f is too uncertain to divide by: f hardly varies, or rare values carry its variance. Check f and the limits.",
};

/** f is first brought to about mean 0 and variance 1, or a large mean would drown the differences. */
function pairIntegrand(f: KnownIntegrand, centre: number, scale: number): KnownIntegrand {
  const d = f.dimension;
  const [y, other, mixed] = zeros(3, BLOCK_SIZE);
  const standardized = (points: readonly Float64Array[], count: number, into: Float64Array): void => {
    f.evaluate(points, count, [into]);
    for (let i = 0; i < count; i++) into[i] = (into[i] - centre) / scale;
  };
  return {
    dimension: 2 * d,
    outputs: 2 * d + 2,
    cost: (d + 2) * (f.cost + 5),
    continuous: f.continuous,
    evaluate(points, count, values) {
      const [first, second] = [points.slice(0, d), points.slice(d)];
      standardized(first, count, y);
      standardized(second, count, other);
      for (let j = 0; j < d; j++) {
        second[j] = first[j];
        standardized(second, count, mixed);
        second[j] = points[d + j];
        const [firstOrder, total] = [values[2 * j], values[2 * j + 1]];
        for (let i = 0; i < count; i++) {
          const change = mixed[i] - other[i];
          firstOrder[i] = y[i] * change;
          total[i] = (change * change) / 2;
        }
      }
      for (let i = 0; i < count; i++) {
        values[2 * d][i] = (y[i] * y[i] + other[i] * other[i]) / 2;
        values[2 * d + 1][i] = (y[i] + other[i]) / 2;
      }
    },
  };
}

/** A peak or rare event that no point has hit would add to the variance, which is in every index. */
function hiddenVariance(f: KnownIntegrand, centre: number, scale: number): Foresight["hiddenMass"] {
  const { bounds } = f;
  const squareOf = (range: Interval): Interval =>
    intervalSquare(intervalScaled(intervalSum(range, [-centre, -centre]), 1 / scale));
  const { hiddenMass } = foresightOf({
    ...f,
    bounds: bounds && ((box) => bounds(box).map(squareOf)),
    evaluate(points, count, values) {
      f.evaluate(points, count, values);
      for (let i = 0; i < count; i++) values[0][i] = ((values[0][i] - centre) / scale) ** 2;
    },
  });
  // That output is the mean of two squares, so one square may have been twice as high.
  return (output, [, high]) => (output === 2 * f.dimension ? (hiddenMass?.(0, [0, 2 * high]) ?? 0) : 0);
}

function finiteLimits(argument: string, limits: readonly Limit[]): readonly number[] {
  if (limits.every((limit): limit is number => Number.isFinite(limit))) return limits;
  throw new InputError(
    argument,
    "must be finite numbers, since each variable is uniform between its limits. For a normal variable, use NORM.INV(x1, mean, sd) from 0 to 1.",
  );
}

/** f over the unit cube, without the box's volume, which would cancel and may be 0 or overflow. */
function boxIntegrand({ integrand: f, region }: Integral): KnownIntegrand {
  if (f.outputs > 1) throw new InputError("f", "must give one value at a point. Take one function at a time.");
  const [lower, upper] = [finiteLimits("lower", region.lower), finiteLimits("upper", region.upper)];
  const { bounds } = f;
  const [[low, high] = [0, 1]] = bounds?.(lower.map((from, j) => hullOf(from, upper[j]))) ?? [];
  if (low === high)
    throw new InputError(
      "f",
      "is constant within the limits, so it has no variance to share out. Check f and the limits.",
    );
  const points = zeros(f.dimension, BLOCK_SIZE);
  const axes = lower.map((from, j) => fixedAxis(from, upper[j] - from));
  return {
    dimension: f.dimension,
    outputs: 1,
    cost: f.cost + f.dimension,
    continuous: f.continuous,
    piecewise: f.piecewise,
    bounds: bounds && ((unit) => bounds(axes.map((axis, j) => axis.bounds(unit[j], []).x))),
    evaluate(unit, count, values) {
      axes.forEach((axis, j) => axis.map(unit[j], count, points[j], values[0]));
      f.evaluate(points, count, values);
    },
  };
}

export function* sobolIndices(integral: Integral, options: QmcIntegralOptions): Computation<SobolIndex[]> {
  const f = boxIntegrand(integral);
  const pilot: number[] = [];
  const sampler = yield* createSampler(f, { seed: options.seed });
  yield* sampler.sample(PILOT_REPLICATE, 0, PILOT_SIZE, ([values], count) => pilot.push(...values.subarray(0, count)));
  const { value: centre, standardError } = meanOf(pilot);
  const scale = standardError * Math.sqrt(PILOT_SIZE) || Math.abs(centre) || 1;
  const integrand = pairIntegrand(f, centre, scale);
  const plan = { quantities: INDICES, tolerance: INDEX_TOLERANCE, hiddenMass: hiddenVariance(f, centre, scale) };
  const estimates = yield* solve({ integrand, plan, spent: PILOT_SIZE }, options, f.dimension + 2);
  const shares = estimates.map((estimate) => ({ ...estimate, value: Math.min(1, Math.max(0, estimate.value)) }));
  return Array.from({ length: f.dimension }, (_, j) => ({ firstOrder: shares[2 * j], total: shares[2 * j + 1] }));
}
