// Expectations of a caller's function under the normal and chi distributions, and random rotations.
import { finish } from "../numerics/computation";
import type { AccuracyOptions, Estimate } from "../numerics/estimate";
import { EXPECTATION_METHODS, type ExpectationOptions, normalExpectation } from "../numerics/expectation/normal";
import { chiExpectation as chiMean } from "../numerics/integrate/chi/expectation";
import { MAX_PROBABILITY_VARIABLES } from "../numerics/limits";
import { checkCovariance } from "../numerics/linalg/covariance";
import { ORTHOGONAL_METHODS, type OrthogonalOptions, sampleOrthogonal } from "../numerics/points/orthogonal-sample";
import { ANY_NUMBER, FINITE, check, checkWord, wholeNumber } from "../numerics/rules";
import { type Callback, callbackIntegrand } from "./callback";
import type { BoxLimits, NormalDistribution } from "./multivariate";
import { type ScalarFunction, scalarIntegrand } from "./scalar-callback";
import { vectorOf } from "./vector-input";

export * from "./approximation";
export * from "./gauss";
export * from "./monte-carlo";
export type { OrthogonalOptions, ScalarFunction };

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

/** A random orthogonal matrix of up to 1,000 rows. With a `generator`, `skip` = 0, 1, 2… gives a quasi-random sequence. */
export function randomOrthogonal(n: number, options: OrthogonalOptions = {}): number[][] {
  checkWord("method", options.method ?? "haar", ORTHOGONAL_METHODS);
  return finish(sampleOrthogonal(check("n", n, wholeNumber(1, MAX_PROBABILITY_VARIABLES)), options));
}
