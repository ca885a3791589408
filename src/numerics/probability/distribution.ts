import type { Covariance } from "../linalg/covariance";
import { type Vector, pooled } from "../linalg/matrix";
import type { LooseBox } from "./simplify";

/** X = mean + (Z + delta)/√(χ²/df), where Z is normal with this covariance. The normal has df = Infinity. */
export interface Distribution {
  readonly covariance: Covariance;
  readonly df: number;
  readonly mean?: Vector;
  readonly delta?: Vector;
}

/** Past this, t and the normal agree to rounding wherever a probability is a double. */
const NORMAL_DF = 1e22;
/** What stands for no variance in a t variable that its delta still moves, relative to that delta. */
const VANISHING_SHARE = 1e-12;

/** A box in the distribution's own units as one on standardized variables. */
export function standardize(distribution: Distribution, lower: Vector, upper: Vector): LooseBox {
  const { covariance, mean, delta } = distribution;
  const df = distribution.df < NORMAL_DF ? distribution.df : Infinity;
  const size = covariance.deviations.length;
  const box = {
    lower: pooled(size),
    upper: pooled(size),
    delta: pooled(size),
    correlation: covariance.correlation,
    df,
  };
  for (let i = 0; i < size; i++) {
    const shift = df === Infinity ? 0 : (delta?.[i] ?? 0);
    const centre = (mean?.[i] ?? 0) + (df === Infinity ? (delta?.[i] ?? 0) : 0);
    const deviation = covariance.deviations[i] || VANISHING_SHARE * Math.abs(shift);
    if (deviation > 0) {
      box.lower[i] = (lower[i] - centre) / deviation;
      box.upper[i] = (upper[i] - centre) / deviation;
      box.delta[i] = shift / deviation;
    } else if (lower[i] <= centre && centre <= upper[i]) {
      // A constant has no limits to break. Otherwise it keeps the empty interval from 0 to 0.
      [box.lower[i], box.upper[i]] = [-Infinity, Infinity];
    }
  }
  return box;
}
