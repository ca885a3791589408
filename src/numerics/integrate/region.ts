// A region of integration, and the change of variables that brings it to the unit cube.
import { InputError } from "../input-error";
import { zeros } from "../linalg/matrix";
import { BLOCK_SIZE, type Block } from "../points/point-set";
import type { Integrand } from "./integrand";
import { type KnownIntegrand, describePoint, pointAt } from "./known-integrand";

/** A number, perhaps infinite, or for variable j (from 0) a function with one output of the j variables before it. */
export type Limit = number | KnownIntegrand;

/** A lower limit above its upper one flips the sign. */
export interface Region {
  readonly lower: readonly Limit[];
  readonly upper: readonly Limit[];
}

export interface Integral {
  readonly integrand: KnownIntegrand;
  readonly region: Region;
}

/** Keeps the image of an end of the unit interval finite. */
const LEAST_GAP = 2 ** -53;

/** The limits as numbers, unless one of them depends on a variable. */
export function constantLimits({ lower, upper }: Region): { lower: number[]; upper: number[] } | undefined {
  const areNumbers = (limits: readonly Limit[]): limits is number[] =>
    limits.every((limit) => typeof limit === "number");
  return areNumbers(lower) && areNumbers(upper) ? { lower, upper } : undefined;
}

/** Writes one coordinate of a block, and multiplies the weights by its derivative. */
type AxisMap = (unit: Float64Array, count: number, x: Float64Array, weights: Float64Array) => void;

function finiteAxis(from: number, to: number): AxisMap {
  return (unit, count, x) => {
    const [start, width] = [from, to - from];
    for (let i = 0; i < count; i++) x[i] = start + width * unit[i];
  };
}

/** u/(1 − u) from a finite end and (u − ½)/(u(1 − u)) on the whole line, so a tail like 1/x² stays bounded. */
function generalAxis(lower: Limit, upper: Limit, earlier: Block): AxisMap {
  const [lows, highs] = [lower, upper].map((limit) => [
    new Float64Array(BLOCK_SIZE).fill(typeof limit === "number" ? limit : 0),
  ]);
  return (unit, count, x, weights) => {
    if (typeof lower !== "number") lower.evaluate(earlier, count, lows);
    if (typeof upper !== "number") upper.evaluate(earlier, count, highs);
    for (let i = 0; i < count; i++) {
      const from = lows[0][i];
      const to = highs[0][i];
      if (Number.isFinite(from) && Number.isFinite(to)) {
        x[i] = from + (to - from) * unit[i];
        weights[i] *= to - from;
        continue;
      }
      const u = Math.max(unit[i], LEAST_GAP);
      const v = Math.max(1 - unit[i], LEAST_GAP);
      const direction = to > from ? 1 : to < from ? -1 : 0;
      if (Number.isFinite(from)) {
        x[i] = from + (direction * u) / v;
        weights[i] *= direction / (v * v);
      } else if (Number.isFinite(to)) {
        x[i] = to - (direction * v) / u;
        weights[i] *= direction / (u * u);
      } else {
        x[i] = (direction * (u - v)) / (2 * u * v);
        weights[i] *= (direction * (u * u + v * v)) / (2 * u * u * v * v);
      }
    }
  };
}

/** Multiplies values by a change of variables' weights. A value of 0 stays 0 under a weight that has overflowed. */
export function applyWeights(
  values: Block,
  outputs: number,
  weights: Float64Array,
  points: Block,
  count: number,
): void {
  for (let output = 0; output < outputs; output++) {
    const column = values[output];
    for (let i = 0; i < count; i++) {
      const weighted = column[i] * weights[i];
      if (Number.isFinite(weighted)) column[i] = weighted;
      else if (column[i] !== 0) {
        const point = describePoint(pointAt(points, i, points.length));
        throw new InputError(
          "f",
          `times the size of the region is not a finite number at ${point}. Rescale f, or narrow the limits.`,
        );
      }
    }
  }
}

/** An integrand over the unit cube with the same integral. Each variable's lower limit is the image of 0. */
export function toUnitCube(integrand: Integrand, { lower, upper }: Region): Integrand {
  const { dimension, outputs } = integrand;
  if (lower.every((limit, j) => limit === 0 && upper[j] === 1)) return integrand;
  const points = zeros(dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);
  let volume = 1;
  let cost = integrand.cost + outputs;
  const axes = lower.map((from, j) => {
    const to = upper[j];
    if (typeof from === "number" && typeof to === "number" && Number.isFinite(to - from)) {
      volume *= to - from;
      cost += 1;
      return finiteAxis(from, to);
    }
    for (const limit of [from, to]) cost += typeof limit === "number" ? 3 : limit.cost;
    return generalAxis(from, to, points);
  });
  const isEmpty = lower.some((limit, j) => limit === upper[j]);

  return {
    dimension,
    outputs,
    cost,
    evaluate(unit, count, values) {
      if (isEmpty) return values.forEach((column) => column.fill(0, 0, count));
      weights.fill(volume, 0, count);
      for (let j = 0; j < dimension; j++) axes[j](unit[j], count, points[j], weights);
      integrand.evaluate(points, count, values);
      applyWeights(values, outputs, weights, points, count);
    },
  };
}
