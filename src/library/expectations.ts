// Monte Carlo and Gauss integration, expectations, approximation and random rotations, of a caller's function.
import {
  APPROXIMATION_METHODS,
  type ApproximationOptions,
  piecewiseLine,
} from "../numerics/approximate/piecewise-line";
import { finish } from "../numerics/computation";
import type { AccuracyOptions, Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { chiExpectation as chiMean } from "../numerics/integrate/chi-expectation";
import {
  GAUSS_FAMILIES,
  GAUSS_WEIGHTS,
  type GaussFamily,
  type GaussFormula,
  type GaussWeights,
  gaussEstimates,
  placedGaussRule,
} from "../numerics/integrate/gauss-integral";
import type { GaussRule } from "../numerics/integrate/gauss-rules";
import type { Integrand } from "../numerics/integrate/integrand";
import {
  EXPECTATION_METHODS,
  type ExpectationOptions,
  normalExpectation,
} from "../numerics/integrate/normal-expectation";
import {
  MONTE_CARLO_METHODS,
  type MonteCarloOptions as SamplingPlan,
  type MonteCarloState,
  stratifiedMonteCarlo,
} from "../numerics/integrate/stratified";
import { MAX_POINT_DIMENSION, MAX_PROBABILITY_VARIABLES } from "../numerics/limits";
import { checkCovariance } from "../numerics/linalg/covariance";
import { ORTHOGONAL_METHODS, type OrthogonalOptions, sampleOrthogonal } from "../numerics/linalg/orthogonal-sample";
import { ANY_NUMBER, FINITE, check, wholeNumber } from "../numerics/rules";
import { type Callback, type Limits, callbackIntegral, callbackIntegrand } from "./callback";
import type { BoxLimits, NormalDistribution } from "./multivariate";
import { checkWord } from "./pricing-input";
import { vectorOf } from "./vector-input";

export type { ApproximationOptions, GaussFamily, GaussRule, MonteCarloState, OrthogonalOptions };

/** A function of one variable. */
export type ScalarFunction = (x: number) => number;

function scalarIntegrand(f: ScalarFunction, probe: number): Integrand {
  if (typeof f !== "function") throw new InputError("f", "must be a function of a number, such as (x) => x * x.");
  const integrand = callbackIntegrand((x) => f(x[0]), [probe]);
  if (integrand.returnsArray) throw new InputError("f", "must return one number, not an array.");
  return integrand;
}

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

export interface GaussOptions {
  /** `adjusted` (the default) weights multiply the whole integrand; `normal` ones already hold its exponential factor. */
  readonly weights?: GaussWeights;
}

function formulaOf(rule: GaussFamily, a: number, b: number, { weights = "adjusted" }: GaussOptions): GaussFormula {
  return {
    family: checkWord("rule", rule, GAUSS_FAMILIES),
    a,
    b,
    weights: checkWord("weights", weights, GAUSS_WEIGHTS),
  };
}

/**
 * The nodes and weights of a Gauss rule of 1 to 512 points. For any polynomial p of degree below 2n it is exact for:
 * - `legendre`: p(x) from a to b;
 * - `laguerre`: exp(−bx)·p(x) from a to ∞, or from −∞ to a if b < 0;
 * - `hermite`: exp(−b(x − a)²)·p(x) over the whole line;
 * - `rational`: p(x)/(x + b)²ⁿ⁺¹ from a to ∞, or from −∞ to a if a + b < 0.
 */
export function gaussRule(rule: GaussFamily, n: number, a: number, b: number, options: GaussOptions = {}): GaussRule {
  return placedGaussRule(n, formulaOf(rule, a, b, options));
}

/** `gaussRule` applied to `f`. The error is a guide, not a bound: twice the distance to the rule of 2n points (n/2 above 256). */
export function gaussIntegrate(
  f: ScalarFunction,
  rule: GaussFamily,
  n: number,
  a: number,
  b: number,
  options: GaussOptions = {},
): Estimate {
  const probe = gaussRule(rule, 1, a, b, options).nodes[0];
  return finish(gaussEstimates(scalarIntegrand(f, probe), n, formulaOf(rule, a, b, options)))[0];
}

export interface MvnExpectationOptions extends ExpectationOptions {
  /** Divides by the probability of the box. */
  readonly conditional?: boolean;
  /** A promise that `f` has no jumps. Without it the error never falls faster than 1/evaluations. */
  readonly continuous?: boolean;
  /** A promise that it has no kinks either, which lets a spherical-radial rule stop as soon as it proves exact. */
  readonly smooth?: boolean;
}

/** A point of the box, near the mean but off the round numbers where functions are singular. */
function pointWithin(lower: number, upper: number, mean: number, deviation: number): number {
  const step = Math.min(0.41 * deviation, 0.41 * (upper - lower)) || 0;
  return Math.max(lower + step, Math.min(upper - step, mean + step));
}

/**
 * E[f(X); lower ≤ X ≤ upper] for a multivariate normal X, by default to a relative tolerance of 1e-4 or an absolute one
 * of 1e-6. A function that returns an array gives an estimate for each item. Check `status`: a missed tolerance does not throw.
 */
export function mvnExpectation(
  f: Callback<number>,
  problem: NormalDistribution & BoxLimits,
  options?: MvnExpectationOptions,
): Estimate;
export function mvnExpectation(
  f: Callback<ArrayLike<number>>,
  problem: NormalDistribution & BoxLimits,
  options?: MvnExpectationOptions,
): Estimate[];
export function mvnExpectation(
  f: Callback,
  problem: NormalDistribution & BoxLimits,
  options: MvnExpectationOptions = {},
): Estimate | Estimate[] {
  checkWord("method", options.method ?? "auto", EXPECTATION_METHODS);
  const size = check("cov, its size", problem?.cov?.length, wholeNumber(1, MAX_PROBABILITY_VARIABLES));
  const covariance = finish(checkCovariance("cov", problem.cov));
  const mean = vectorOf("mean", problem.mean ?? 0, size, FINITE);
  const lower = vectorOf("lower", problem.lower ?? -Infinity, size, ANY_NUMBER);
  const upper = vectorOf("upper", problem.upper ?? Infinity, size, ANY_NUMBER);
  const integrand = callbackIntegrand(
    f,
    covariance.deviations.map((deviation, i) => pointWithin(lower[i], upper[i], mean[i], deviation)),
  );
  const { conditional = false, smooth = false, continuous = smooth } = options;
  const estimates = finish(
    normalExpectation(
      { f: { ...integrand, continuous }, covariance, mean, lower, upper, conditional, smooth },
      options,
    ),
  );
  return integrand.returnsArray ? estimates : estimates[0];
}

/**
 * E f(√(χ²/df)), by default to a relative tolerance of 1e-8 or an absolute one of 1e-12. A `maxEvaluations` under 130
 * buys a single trapezoidal rule of that many points. Check `status`: a missed tolerance does not throw.
 */
export function chiExpectation(
  f: ScalarFunction,
  df: number,
  options: Omit<AccuracyOptions, "confidence"> = {},
): Estimate {
  return finish(chiMean(scalarIntegrand(f, 1), df, options));
}

/** A piecewise line. Its `error` bounds the distance from the function over the whole interval. */
export interface Approximation extends Omit<Estimate, "value"> {
  readonly knots: Float64Array;
  readonly values: Float64Array;
  /** The line's value at any x of the interval. */
  at(x: number): number;
}

function interpolate(knots: Float64Array, values: Float64Array, x: number): number {
  let [low, high] = [0, knots.length - 1];
  check("x", x, { wanted: `from ${knots[low]} to ${knots[high]}`, holds: () => x >= knots[low] && x <= knots[high] });
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return values[low] + ((x - knots[low]) / (knots[high] - knots[low])) * (values[high] - values[low]);
}

/**
 * A piecewise line within a tolerance of `f` from a to b, by default an absolute one of 1e-6; a relative one is of the
 * largest |f|. Check `status`: a missed tolerance does not throw.
 */
export function approximateFunction(
  f: ScalarFunction,
  a: number,
  b: number,
  options: ApproximationOptions = {},
): Approximation {
  checkWord("method", options.method ?? "local", APPROXIMATION_METHODS);
  const {
    knots,
    values: [values],
    estimates,
  } = finish(piecewiseLine(scalarIntegrand(f, check("a", a, FINITE)), a, b, options));
  const [{ error, evaluations, method, status, advice }] = estimates;
  return { knots, values, error, evaluations, method, status, advice, at: (x) => interpolate(knots, values, x) };
}

/** A random orthogonal matrix of up to 1,000 rows. With a `generator`, `skip` = 0, 1, 2… gives a quasi-random sequence. */
export function randomOrthogonal(n: number, options: OrthogonalOptions = {}): number[][] {
  checkWord("method", options.method ?? "haar", ORTHOGONAL_METHODS);
  return finish(sampleOrthogonal(check("n", n, wholeNumber(1, MAX_PROBABILITY_VARIABLES)), options));
}
