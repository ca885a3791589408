import type { Progress } from "../computation";
import type { Estimate } from "../estimate";
import { pooled } from "../linalg/matrix";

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

export const IMPOSSIBLE: LogEstimate = { log: -Infinity, relativeError: 0, evaluations: 0, method: "exact" };

/** An estimate in units of exp(logUnit). Where no point hit the region, the middle of what it might hold stands for it. */
export function sampledEstimate({ value, error, evaluations }: Progress, method: string, logUnit = 0): LogEstimate {
  if (value > 0) return { log: logUnit + Math.log(value), relativeError: error / value, evaluations, method };
  return {
    log: Math.min(0, error > 0 ? logUnit + Math.log(error) : 0) - Math.LN2,
    relativeError: 1,
    evaluations,
    method,
  };
}

/** A probability with all that a cell reports. */
export interface Probability extends Estimate {
  /** ln(value), which holds where the value underflows to 0. */
  readonly log: number;
  readonly relativeError: number;
}

/** A copy with only these variables, in this order. */
export function subBox({ lower, upper, correlation, df, delta }: Box, variables: readonly number[]): Box {
  const pick = (values: Float64Array): Float64Array => {
    const picked = pooled(variables.length);
    for (let i = 0; i < variables.length; i++) picked[i] = values[variables[i]];
    return picked;
  };
  return {
    lower: pick(lower),
    upper: pick(upper),
    correlation: variables.map((i) => pick(correlation[i])),
    df,
    delta: pick(delta),
  };
}

/** The finite limits, lower and upper together. */
export function limitCount({ lower, upper }: Box): number {
  let count = 0;
  for (let i = 0; i < lower.length; i++) count += Number(lower[i] > -Infinity) + Number(upper[i] < Infinity);
  return count;
}
