// Importance sampling for an integrand whose mass crowds into a corner of the unit cube. Each axis is bent by the map
// that adds a constant to its logit, fitted on a few pilot samples. The weight is smooth and bounded, and the pilots
// are independent of the replicates, so the error bound does not rely on the fit. It does nothing for a
// peak in the middle, or for two peaks.
import type { Computation } from "../../computation";
import { type Interval, hullOf, intervalAbs, intervalProduct } from "../../interval";
import { zeros } from "../../linalg/matrix";
import { BLOCK_SIZE } from "../../points/point-set";
import type { KnownIntegrand } from "../known-integrand";
import { applyWeights } from "../region";
import { PILOT_REPLICATE, createSampler } from "./sampler";

const PILOT_SIZE = 2048;
const MOST_PILOTS = 4;
/** In fewer variables points are dense enough in a corner, and in more a pilot is too small to fit every axis. */
const DIMENSIONS: Interval = [4, 20];
/** How far the integrand's bound must be above its value at the centre for a pilot to be worth taking. */
const LEAST_PEAK = 100;
const BOUND_SLACK = 1e-12;
/** Variances, as multiples of the squared mean. */
const MILD_VARIANCE = 2;
const MOST_VARIANCE_LEFT = 10;
const LEAST_GAIN = 4;
/** Nanoseconds a point. A costlier formula's bounds would take too long to examine without a pause. */
const MOST_COST = 500;
/** No axis is thinned by more than e to this power. */
const LARGEST_SHIFT = 4;
const BELOW_ONE = 1 - 2 ** -53;

function tilted(integrand: KnownIntegrand, shifts: readonly number[]): KnownIntegrand {
  const { dimension, outputs, cost, continuous, piecewise, bounds } = integrand;
  const odds = shifts.map((shift) => Math.exp(-shift));
  const points = zeros(dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);

  function tiltedBounds(unit: readonly Interval[]): Interval[] {
    let weight: Interval = [1, 1];
    const box = unit.map(([low, high], j): Interval => {
      const [first, last] = [low, high].map((u) => 1 / (u + odds[j] * (1 - u)));
      weight = intervalProduct(weight, hullOf(odds[j] * first * first, odds[j] * last * last));
      return [low * first, high * last];
    });
    return (bounds?.(box) ?? []).map((range) => intervalProduct(range, weight));
  }

  return {
    dimension,
    outputs,
    continuous,
    piecewise,
    cost: cost + 3 * dimension,
    bounds: tiltedBounds,
    evaluate(unit, count, values) {
      weights.fill(1, 0, count);
      for (let j = 0; j < dimension; j++) bend(unit[j], count, odds[j], points[j], weights);
      integrand.evaluate(points, count, values);
      applyWeights(values, outputs, weights, points, count);
    },
  };
}

function bend(unit: Float64Array, count: number, odds: number, x: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < count; i++) {
    const scale = 1 / (unit[i] + odds * (1 - unit[i]));
    x[i] = Math.min(BELOW_ONE, unit[i] * scale);
    weights[i] *= odds * scale * scale;
  }
}

/** The relative variance of |f|, and the mean logit of each coordinate with |f| as the weight. */
function* pilot(integrand: KnownIntegrand, round: number): Computation<{ variance: number; logits: number[] }> {
  const moments = new Array<number>(integrand.dimension).fill(0);
  let [sum, squares] = [0, 0];
  const watched: KnownIntegrand = {
    ...integrand,
    cost: integrand.cost + 20 * integrand.dimension,
    evaluate(points, count, values) {
      integrand.evaluate(points, count, values);
      for (let i = 0; i < count; i++) {
        const size = Math.abs(values[0][i]);
        sum += size;
        squares += size * size;
        for (let j = 0; j < moments.length; j++) moments[j] += size * Math.log(points[j][i] / (1 - points[j][i]));
      }
    },
  };
  const sampler = yield* createSampler(watched, {});
  yield* sampler.sample(PILOT_REPLICATE + round, 0, PILOT_SIZE, () => undefined);
  return { variance: (PILOT_SIZE * squares) / (sum * sum) - 1, logits: moments.map((moment) => moment / sum) };
}

/**
 * Whether the bounds show a continuous formula of one sign that falls steeply away from one corner. A second peak, which
 * the tilt would starve of points, lifts the bound over a box above the value at the box's nearest corner.
 */
function fallsFromACorner({ dimension, outputs, continuous, bounds }: KnownIntegrand): boolean {
  if (!bounds || !continuous || outputs > 1 || dimension < DIMENSIONS[0] || dimension > DIMENSIONS[1]) return false;
  const each = <T>(item: (axis: number) => T): T[] => Array.from({ length: dimension }, (_, j) => item(j));
  const topOver = (box: readonly Interval[]): number => intervalAbs(bounds(box)[0])[1];
  const sizeAt = (point: readonly number[]): number => topOver(point.map((x) => [x, x]));
  const [low, high] = bounds(each(() => [0, 1]))[0];
  const top = Math.max(-low, high);
  if (!((low >= 0 || high <= 0) && top < Infinity && top > LEAST_PEAK * sizeAt(each(() => 0.5)))) return false;

  const atEnd = (axis: number, end: number): number => sizeAt(each((j) => (j === axis ? end : 0.5)));
  const corner = each((axis) => Number(atEnd(axis, 1) > atEnd(axis, 0)));
  const fallsBeyond = (distances: readonly number[]): boolean => {
    const near = distances.map((distance, j) => Math.abs(corner[j] - distance));
    return topOver(near.map((x, j) => hullOf(x, 1 - corner[j]))) <= (1 + BOUND_SLACK) * sizeAt(near);
  };
  return [0, 0.25, 0.5, 0.75].every(
    (distance) =>
      fallsBeyond(each(() => distance)) && each((axis) => each((j) => (j === axis ? distance : 0))).every(fallsBeyond),
  );
}

/** An integrand with the same integral and much less variance, or else the same one. */
export function* tiltToMass(
  integrand: KnownIntegrand,
  maxEvaluations: number,
): Computation<{ integrand: KnownIntegrand; evaluations: number }> {
  if (maxEvaluations < MOST_PILOTS * PILOT_SIZE || integrand.cost > MOST_COST || !fallsFromACorner(integrand))
    return { integrand, evaluations: 0 };
  const plain = yield* pilot(integrand, 0);
  if (!(plain.variance > MILD_VARIANCE)) return { integrand, evaluations: PILOT_SIZE };
  let [latest, candidate, shifts] = [plain, integrand, plain.logits.map(() => 0)];
  let pilots = 1;
  for (; pilots < MOST_PILOTS && latest.logits.every(Number.isFinite); pilots++) {
    shifts = latest.logits.map((logit, j) => Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, shifts[j] + logit)));
    candidate = tilted(integrand, shifts);
    latest = yield* pilot(candidate, pilots);
  }
  const isBetter = latest.variance < Math.min(MOST_VARIANCE_LEFT, plain.variance / LEAST_GAIN);
  return { integrand: isBetter ? candidate : integrand, evaluations: pilots * PILOT_SIZE };
}
