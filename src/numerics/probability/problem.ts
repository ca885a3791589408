/**
 * P(lower ≤ X ≤ upper) for X = (Z + delta)/√(χ²/df), where Z is standard normal with this correlation.
 * Each lower limit is below its upper one, and at least one of the two is finite.
 */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly correlation: readonly Float64Array[];
  /** Infinity for the normal, whose delta is all 0. */
  readonly df: number;
  readonly delta: Float64Array;
}

/** A probability as its logarithm, which holds below the smallest double. */
export interface LogEstimate {
  readonly log: number;
  readonly relativeError: number;
  readonly evaluations: number;
  readonly method: string;
}
