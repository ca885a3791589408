// Looks for a spike that fell between the samples, by halving wherever f's bounds reach furthest past the fitted line.
// Only a value of f counts as a find, so a loose bound costs time but refuses nothing.
import { type Computation, Pacer } from "../computation";
import { BOUNDS_COST, type KnownIntegrand } from "../integrate/known-integrand";
import { zeros } from "../linalg/matrix";
import { interpolate, knotBefore } from "./interpolate";
import type { PiecewiseLine } from "./thin";

const SEARCH_NANOSECONDS = 2e7;
const MOST_SPLITS = 1000;
/** Keeps off the round numbers, where a formula such as SIN(x)/x has no value. */
const OFF_CENTRE = 0.4871;
/** Within this share of the interval from such a point, f may be mostly rounding. */
const BESIDE_A_POLE = 1e-3;

interface Stretch {
  readonly left: number;
  readonly right: number;
  /** How far f may pass the line's highest or lowest value here. */
  readonly excess: number;
}

/** A point where an output is further from the line than `allowed`, if one is found. */
export function* findSpike(
  f: KnownIntegrand,
  { knots, values }: PiecewiseLine,
  output: number,
  allowed: number,
): Computation<{ x: number; error: number } | undefined> {
  const { bounds } = f;
  if (!bounds) return undefined;
  const heights = values[output];
  const lineAt = (x: number): number => interpolate(knots, heights, x);
  const stretchOf = (left: number, right: number): Stretch => {
    let [lowest, highest] = [Math.min(lineAt(left), lineAt(right)), Math.max(lineAt(left), lineAt(right))];
    for (let i = knotBefore(knots, left) + 1; knots[i] < right; i++) {
      lowest = Math.min(lowest, heights[i]);
      highest = Math.max(highest, heights[i]);
    }
    const [low, high] = bounds([[left, right]])[output];
    return { left, right, excess: Math.max(high - highest, lowest - low) };
  };

  const cost = 3 * BOUNDS_COST * f.cost;
  const splits = Math.min(MOST_SPLITS, Math.floor(SEARCH_NANOSECONDS / (f.outputs * cost)));
  const [point, found] = [zeros(1, 1), zeros(f.outputs, 1)];
  const stretches = [{ left: knots[0], right: knots[knots.length - 1], excess: Infinity }];
  const length = knots[knots.length - 1] - knots[0];
  const pacer = new Pacer();
  for (let done = 0; done < splits && stretches.length > 0; done++) {
    const worst = stretches.reduce((best, { excess }, index) => (excess > stretches[best].excess ? index : best), 0);
    const [{ left, right }] = stretches.splice(worst, 1);
    const x = (point[0][0] = left + OFF_CENTRE * (right - left));
    const margin = BESIDE_A_POLE * length;
    if (right - left < margin && !bounds([[x - margin, x + margin]])[output].every(Number.isFinite)) continue;
    f.evaluate(point, 1, found);
    const error = Math.abs(found[output][0] - lineAt(x));
    if (error > allowed) return { x, error };
    stretches.push(...[stretchOf(left, x), stretchOf(x, right)].filter(({ excess }) => excess > allowed));
    if (pacer.isDue(cost + (knots.length * (right - left)) / length)) yield;
  }
  return undefined;
}
