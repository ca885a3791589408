import { InputError } from "../input-error";
import type { KnownIntegrand } from "../integrate/known-integrand";
import type { Interval } from "../interval";
import type { Covariance } from "../linalg/covariance";
import type { Vector } from "../linalg/matrix";
import type { Box } from "../probability/problem";

/** E[f(X); lower ≤ X ≤ upper] for a normal X, divided by the box's probability if `conditional`. */
export interface NormalProblem {
  readonly f: KnownIntegrand;
  readonly covariance: Covariance;
  readonly mean: Vector;
  readonly lower: Vector;
  readonly upper: Vector;
  readonly conditional: boolean;
  /** Whether f is known to have neither jumps nor kinks. */
  readonly smooth: boolean;
}

/** The limits in deviations from the mean; a constant within its limits has none. Undefined if one leaves no room. */
export function standardBox({ covariance, mean, lower, upper }: NormalProblem): Box | undefined {
  const { deviations, correlation } = covariance;
  const crossed = deviations.findIndex((_, i) => lower[i] > upper[i]);
  if (crossed >= 0)
    throw new InputError(
      `lower, item ${crossed + 1}`,
      `is ${lower[crossed]}, above its upper limit ${upper[crossed]}. Swap them.`,
    );
  const box = {
    lower: deviations.map((deviation, i) =>
      deviation > 0 ? (lower[i] - mean[i]) / deviation : lower[i] <= mean[i] ? -Infinity : Infinity,
    ),
    upper: deviations.map((deviation, i) =>
      deviation > 0 ? (upper[i] - mean[i]) / deviation : upper[i] >= mean[i] ? Infinity : -Infinity,
    ),
    correlation,
    df: Infinity,
    delta: new Float64Array(deviations.length),
  };
  return box.lower.every((limit, i) => limit < box.upper[i]) ? box : undefined;
}

/** A normal variable is this far past its mean, or past a limit that is further out, once in 1e19 times. */
const FARTHEST_DEVIATIONS = 9;

/** How far apart two values of each output can be, if f can say; and then 1 for a weight that follows them. */
export function reachOf(
  { f, covariance: { deviations }, mean, lower, upper }: NormalProblem,
  box: Box,
): number[] | undefined {
  const outmost = Math.max(0, ...box.lower, ...box.upper.map((limit) => -limit));
  const ranges = Array.from(deviations, (deviation, i): Interval => {
    const distance = (outmost + FARTHEST_DEVIATIONS) * deviation;
    return [Math.max(lower[i], mean[i] - distance), Math.min(upper[i], mean[i] + distance)];
  });
  // Outside a box f counts as 0.
  const widthOf = ([low, high]: Interval): number =>
    limitedCount(box) > 0 ? Math.max(0, high) - Math.min(0, low) : high - low || 0;
  return f.bounds && [...f.bounds(ranges).map(widthOf), 1];
}

export function limitedCount({ lower, upper }: Box): number {
  return lower.filter((limit, i) => limit > -Infinity || upper[i] < Infinity).length;
}
