import type { Computation } from "../../computation";
import { pooled } from "../../linalg/matrix";
import type { Separation } from "../separation";
import { SaddleSolver } from "./saddle";

/** A change of sampling distribution. Any tilt gives the right mean; a good one gives it sooner. */
export interface Tilt {
  /** The mean of each drawn normal before it is truncated. */
  readonly shifts: Float64Array;
  /** The likeliest s = √(χ²/df) once its density is multiplied by exp(κ·s); 1 for the normal, and for κ = 0. */
  readonly scale: number;
  /** Whether it is exactly minimax, so that no weight exceeds the typical one. */
  readonly hasBoundedWeights: boolean;
}

/** Leaves the normals as they are. */
export function scaleOnly({ drawn }: Separation, scale: number): Tilt {
  return { shifts: pooled(drawn), scale, hasBoundedWeights: false };
}

/** The mode of ln s under the tilt κ: the root of df·s² − κ·s − df. */
function tiltedMode(slope: number, df: number): number {
  return Math.exp(Math.asinh(slope / (2 * df)));
}

const MOST_ROUNDS = 40;

/**
 * The minimax tilt, or undefined if it cannot be found. For t, ψ is concave in s too, so taking κ as its slope bounds
 * the weights at any df and at any s; the search is for the s that is also the mode, starting from `scale`.
 */
export function* minimaxTilt(separation: Separation, df: number, scale: number): Computation<Tilt | undefined> {
  const solver = new SaddleSolver(separation);
  const hasBoundedWeights = separation.stages.every(({ constraints }) => constraints.length <= 1);
  let [low, high] = [-Infinity, Infinity];
  let at = Math.log(scale);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const saddle = yield* solver.solve(Math.exp(at));
    if (!saddle) return undefined;
    if (df === Infinity) return { shifts: saddle.shifts, scale: 1, hasBoundedWeights };
    const mode = tiltedMode(saddle.slope(), df);
    const gap = Math.log(mode) - at;
    if (Math.abs(gap) < 0.1 / Math.sqrt(1 + df)) return { shifts: saddle.shifts, scale: mode, hasBoundedWeights };
    // The mode falls as s rises, so the answer lies between the two.
    if (gap > 0) [low, high] = [at, Math.min(high, at + gap)];
    else [low, high] = [Math.max(low, at + gap), at];
    at = (low + high) / 2;
  }
  return undefined;
}
