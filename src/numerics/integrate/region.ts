// A region of integration, and the change of variables that brings it to the unit cube.
import { InputError } from "../input-error";
import { type Interval, intervalProduct } from "../interval";
import { zeros } from "../linalg/matrix";
import { BLOCK_SIZE, type Block } from "../points/point-set";
import { type KnownIntegrand, describePoint, pointAt } from "./known-integrand";
import { type Axis, type Focus, type Limit, createAxis } from "./region/axes";

export type { Limit } from "./region/axes";

/** A lower limit above its upper one flips the sign. */
export interface Region {
  readonly lower: readonly Limit[];
  readonly upper: readonly Limit[];
  /** Without one, the mass on an infinite axis is taken to lie within a few units of the finite end, or of 0. */
  readonly focus?: readonly (Focus | undefined)[];
}

export interface Integral {
  readonly integrand: KnownIntegrand;
  readonly region: Region;
}

/** The limits as numbers, unless one of them depends on a variable. */
export function constantLimits({ lower, upper }: Region): { lower: number[]; upper: number[] } | undefined {
  const areNumbers = (limits: readonly Limit[]): limits is number[] =>
    limits.every((limit) => typeof limit === "number");
  return areNumbers(lower) && areNumbers(upper) ? { lower, upper } : undefined;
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

function mapBox(axes: readonly Axis[], unit: readonly Interval[]): { box: Interval[]; weight: Interval } {
  const box: Interval[] = [];
  let weight: Interval = [1, 1];
  axes.forEach((axis, j) => {
    const image = axis.bounds(unit[j], box);
    box.push(image.x);
    weight = intervalProduct(weight, image.weight);
  });
  return { box, weight };
}

/** An integrand over the unit cube with the same integral. Each variable's lower limit is the image of 0. */
export function toUnitCube(integrand: KnownIntegrand, { lower, upper, focus }: Region): KnownIntegrand {
  const { dimension, outputs, bounds } = integrand;
  if (lower.every((limit, j) => limit === 0 && upper[j] === 1)) return integrand;
  const points = zeros(dimension, BLOCK_SIZE);
  const weights = new Float64Array(BLOCK_SIZE);
  const axes = lower.map((from, j) => createAxis(from, upper[j], points, focus?.[j]));
  const parts = [integrand, ...lower, ...upper].filter((part) => typeof part !== "number");
  const volume = axes.reduce((product, { width = 1 }) => product * width, 1);
  const isEmpty = axes.some(({ width }) => width === 0);

  function unitBounds(unit: readonly Interval[]): Interval[] {
    const { box, weight } = mapBox(axes, unit);
    return (bounds?.(box) ?? []).map((range) => intervalProduct(range, weight));
  }

  return {
    dimension,
    outputs,
    cost:
      parts.reduce((sum, { cost }) => sum + cost, outputs) +
      axes.reduce((sum, { width }) => sum + (width === undefined ? 8 : 1), 0),
    continuous: parts.every(({ continuous }) => continuous),
    piecewise: parts.some(({ piecewise }) => piecewise),
    bounds: isEmpty ? () => new Array<Interval>(outputs).fill([0, 0]) : bounds && unitBounds,
    evaluate(unit, count, values) {
      if (isEmpty) return values.forEach((column) => column.fill(0, 0, count));
      weights.fill(volume, 0, count);
      for (let j = 0; j < dimension; j++) axes[j].map(unit[j], count, points[j], weights);
      integrand.evaluate(points, count, values);
      applyWeights(values, outputs, weights, points, count);
    },
  };
}
