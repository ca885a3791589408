// A mean over independent standard normals as an integral over the unit cube.
import type { KnownIntegrand } from "../integrate/known-integrand";
import { applyWeights } from "../integrate/region";
import { type Interval, intervalProduct } from "../interval";
import { zeros } from "../linalg/matrix";
import { BLOCK_SIZE } from "../points/point-set";
import { normalQuantile } from "../special/normal-quantile";

/** By the normal quantile. */
export function byQuantiles(g: KnownIntegrand): KnownIntegrand {
  const { bounds } = g;
  const normals = zeros(g.dimension, BLOCK_SIZE);
  return {
    ...g,
    cost: g.cost + 12 * g.dimension,
    bounds: bounds && ((box) => bounds(box.map(([low, high]) => [normalQuantile(low), normalQuantile(high)]))),
    evaluate(points, count, values) {
      normals.forEach((z, j) => {
        for (let i = 0; i < count; i++) z[i] = normalQuantile(points[j][i]);
      });
      g.evaluate(normals, count, values);
    },
  };
}

/** The logistic scale at which the normal density over the logistic one is flattest without a dip at 0. */
const SPREAD = Math.SQRT1_2;

function logisticQuantile(u: number): number {
  return SPREAD * Math.log(u / (1 - u));
}

/** The ratio of the densities, 1 at the centre. */
function weightAt(u: number, z: number): number {
  return Math.exp(-0.5 * z * z) / (4 * u * (1 - u)) || 0;
}

/**
 * By logistic draws, weighted. Their tails are heavier, so a growing g fades smoothly to 0 at the faces of the cube,
 * where quantiles would make it singular. The weight is a last output, by which the others are to be divided.
 */
export function byLogistics(g: KnownIntegrand): KnownIntegrand {
  const { bounds } = g;
  const normals = zeros(g.dimension, BLOCK_SIZE);

  function weightedBounds(box: readonly Interval[]): Interval[] {
    const weight = box.reduce<Interval>(
      (product, [low, high]) => {
        const [a, b] = [low, high].map((u) => weightAt(u, logisticQuantile(u)));
        return intervalProduct(product, [Math.min(a, b), low < 0.5 && high > 0.5 ? 1 : Math.max(a, b)]);
      },
      [1, 1],
    );
    const ranges = bounds?.(box.map(([low, high]) => [logisticQuantile(low), logisticQuantile(high)])) ?? [];
    return [...ranges.map((range) => intervalProduct(range, weight)), weight];
  }

  return {
    ...g,
    outputs: g.outputs + 1,
    cost: g.cost + 30 * g.dimension,
    bounds: bounds && weightedBounds,
    evaluate(points, count, values) {
      const weights = values[g.outputs].fill(1, 0, count);
      normals.forEach((z, j) => {
        for (let i = 0; i < count; i++) weights[i] *= weightAt(points[j][i], (z[i] = logisticQuantile(points[j][i])));
      });
      g.evaluate(normals, count, values.slice(0, -1));
      applyWeights(values, g.outputs, weights, normals, count);
    },
  };
}
