// A box written as Genz (1992) writes it: independent standard normals y₀, y₁, …, each limited by those before it.
import { type Vector, dot } from "../linalg/matrix";

/**
 * One variable's limits, as limits on its stage's y:
 * lower·s − offset − coefficients·y ≤ y ≤ upper·s − offset − coefficients·y, where s is √(χ²/df), or 1 for the normal.
 */
export interface Constraint {
  readonly variable: number;
  /** The variable's Z is pivot·(coefficients·y + the stage's y). */
  readonly pivot: number;
  readonly coefficients: Float64Array;
  readonly lower: number;
  readonly upper: number;
  readonly offset: number;
}

export interface Stage {
  /** Several where the matrix is singular or nearly so; none for a free normal. */
  readonly constraints: readonly Constraint[];
  /** Which coordinate of a point draws it. The stages that matter most have the first. */
  readonly coordinate: number;
}

export interface Separation {
  readonly stages: readonly Stage[];
  /** The first so many stages are drawn. Nothing depends on the rest, so only their probability is needed. */
  readonly drawn: number;
  /**
   * If all the drawn stages are free, they may be drawn this many times too wide. The weight that corrects for it dies
   * away at the cube's faces, which makes a smooth integrand periodic without the tent map.
   */
  readonly spread?: number;
}

/** An infinite limit stays infinite even where s has underflowed to 0. */
export function scaledLimit(limit: number, scale: number): number {
  return Number.isFinite(limit) ? limit * scale : limit;
}

/** Writes the stage's lower and upper limit, given the earlier draws. They may cross, leaving nothing between. */
export function stageLimits({ constraints }: Stage, draws: Vector, scale: number, limits: Float64Array): void {
  let lowest = -Infinity;
  let highest = Infinity;
  for (const { coefficients, lower, upper, offset } of constraints) {
    const shift = offset + dot(coefficients, draws);
    lowest = Math.max(lowest, scaledLimit(lower, scale) - shift);
    highest = Math.min(highest, scaledLimit(upper, scale) - shift);
  }
  limits[0] = lowest;
  limits[1] = highest;
}
