// Adaptive stratified Monte Carlo integration of a caller's function.
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import type { Integrand } from "../numerics/integrate/integrand";
import {
  MONTE_CARLO_METHODS,
  type MonteCarloOptions as SamplingPlan,
  type MonteCarloState,
  stratifiedMonteCarlo,
} from "../numerics/integrate/stratified";
import { MAX_POINT_DIMENSION } from "../numerics/limits";
import { checkWord } from "../numerics/rules";
import { type Callback, type Limits, callbackIntegral } from "./callback";

export type { MonteCarloState };

export interface MonteCarloOptions extends SamplingPlan {
  /** Begins with the grid of an earlier result, for a new but similar function over the same limits. */
  readonly warmStart?: MonteCarloState;
  /** Continues an earlier result, for the same function over the same limits. The evaluation counts are of new ones. */
  readonly hotStart?: MonteCarloState;
}

export interface MonteCarloEstimate extends Estimate {
  /** For `warmStart` or `hotStart`. */
  readonly state: MonteCarloState;
}

function startOf({ warmStart, hotStart, method }: MonteCarloOptions, f: Integrand): MonteCarloState | undefined {
  if (warmStart && hotStart) throw new InputError("warmStart", "cannot go with hotStart. Keep one.");
  const state = hotStart ?? warmStart;
  if (state === undefined) return undefined;
  const argument = hotStart ? "hotStart" : "warmStart";
  if (state?.grid?.length !== f.dimension || (hotStart && state.results?.length !== f.outputs))
    throw new InputError(argument, "must be the state of an earlier result with as many variables and outputs.");
  if (method !== undefined && method !== state.method)
    throw new InputError("method", `cannot change from ${state.method} under ${argument}. Leave it out.`);
  return hotStart ?? { ...state, results: [] };
}

/**
 * Integrates `f` by adaptive stratified Monte Carlo, by default to a relative tolerance of 1e-3 or an absolute one of
 * 1e-6. A function that returns an array gives an estimate for each item. Check `status`: a missed tolerance does not throw.
 */
export function monteCarloIntegrate(
  f: Callback<number>,
  lower: Limits,
  upper: Limits,
  options?: MonteCarloOptions,
): MonteCarloEstimate;
export function monteCarloIntegrate(
  f: Callback<ArrayLike<number>>,
  lower: Limits,
  upper: Limits,
  options?: MonteCarloOptions,
): MonteCarloEstimate[];
export function monteCarloIntegrate(
  f: Callback,
  lower: Limits,
  upper: Limits,
  options: MonteCarloOptions = {},
): MonteCarloEstimate | MonteCarloEstimate[] {
  checkWord("method", options.method ?? "stratified", MONTE_CARLO_METHODS);
  const integral = callbackIntegral(f, lower, upper, MAX_POINT_DIMENSION);
  const { estimates, state } = finish(stratifiedMonteCarlo(integral, options, startOf(options, integral.integrand)));
  const results = estimates.map((estimate) => ({ ...estimate, state }));
  return integral.integrand.returnsArray ? results : results[0];
}
