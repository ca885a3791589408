// A region as a box. A variable with fixed limits keeps its own coordinate. One with a limit that moves becomes its
// share of the way from the lower limit to the upper, or its distance from the moving limit if the other is infinite.
import type { Integrand } from "../integrand";
import { type Limit, type Region, applyWeights } from "../region";
import type { Box } from "./box";
import { newBlock } from "./sampler";

/** x = base + direction·t, or base + (end − base)·t where there is an end. */
type AxisMap =
  | { readonly base: Limit; readonly end: Limit }
  | { readonly base: Limit; readonly end?: undefined; readonly direction: number };

export interface BoxedRegion {
  readonly box: Box;
  /** The box's corner that stands for the lower limits. */
  readonly corner: readonly number[];
  /** Undefined for a variable that keeps its coordinate. */
  readonly maps: readonly (AxisMap | undefined)[];
  /** −1 if an odd number of ranges run backwards, and 0 if one is empty. */
  readonly sign: number;
}

function boxAxis(from: Limit, to: Limit): { range: number[]; corner: number; sign: number; map?: AxisMap } {
  if (typeof from === "number" && typeof to === "number")
    return {
      range: [Math.min(from, to), Math.max(from, to)],
      corner: from,
      sign: from === to ? 0 : Math.sign(to - from),
    };
  if (to === Infinity || to === -Infinity)
    return { range: [0, Infinity], corner: 0, sign: Math.sign(to), map: { base: from, direction: Math.sign(to) } };
  if (from !== Infinity && from !== -Infinity)
    return { range: [0, 1], corner: 0, sign: 1, map: { base: from, end: to } };
  return {
    range: [0, Infinity],
    corner: Infinity,
    sign: -Math.sign(from),
    map: { base: to, direction: Math.sign(from) },
  };
}

export function boxRegion({ lower, upper }: Region): BoxedRegion {
  const axes = lower.map((from, j) => boxAxis(from, upper[j]));
  return {
    box: { lower: axes.map(({ range }) => range[0]), upper: axes.map(({ range }) => range[1]) },
    corner: axes.map(({ corner }) => corner),
    maps: axes.map(({ map }) => map),
    sign: axes.reduce((product, { sign }) => product * sign, 1),
  };
}

/** The integrand in the box's coordinates, with the same integral. */
export function boxIntegrand(integrand: Integrand, { maps, sign }: BoxedRegion): Integrand {
  if (sign === 1 && !maps.some(Boolean)) return integrand;
  const { dimension, outputs } = integrand;
  const points = newBlock(dimension);
  const [weights, bases, ends] = newBlock(3);
  const limits = maps.flatMap((map) => (map ? [map.base, map.end ?? 0] : []));
  const fill = (limit: Limit, count: number, into: Float64Array): unknown =>
    typeof limit === "number" ? into.fill(limit) : limit.evaluate(points, count, [into]);
  return {
    dimension,
    outputs,
    cost: limits.reduce<number>((sum, limit) => sum + (typeof limit === "number" ? 2 : limit.cost), integrand.cost + 5),
    evaluate(boxed, count, values) {
      weights.fill(sign);
      maps.forEach((map, j) => {
        if (!map) return points[j].set(boxed[j].subarray(0, count));
        fill(map.base, count, bases);
        if (map.end !== undefined) fill(map.end, count, ends);
        for (let i = 0; i < count; i++) {
          const scale = map.end === undefined ? map.direction : ends[i] - bases[i];
          points[j][i] = bases[i] + scale * boxed[j][i];
          if (map.end !== undefined) weights[i] *= scale;
        }
      });
      integrand.evaluate(points, count, values);
      applyWeights(values, outputs, weights, points, count);
    },
  };
}
