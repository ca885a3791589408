// Probabilities and quantiles of the multivariate normal and t.
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { MAX_PROBABILITY_VARIABLES } from "../numerics/limits";
import { checkCovariance } from "../numerics/linalg/covariance";
import type { Matrix, Vector } from "../numerics/linalg/matrix";
import { BOX_METHODS, type BoxOptions, boxProbability } from "../numerics/probability/box";
import { type Distribution, standardize } from "../numerics/probability/distribution";
import type { Probability } from "../numerics/probability/problem";
import { TAILS, type Tail, commonQuantile } from "../numerics/probability/quantile";
import { ANY_NUMBER, DEGREES_OF_FREEDOM, FINITE, OPEN_UNIT, check, checkWord, wholeNumber } from "../numerics/rules";
import { vectorOf } from "./vector-input";

export type { Probability, Tail };

export type ProbabilityOptions = Omit<BoxOptions, "isTraced">;

export interface NormalDistribution {
  readonly cov: Matrix;
  /** One number stands for all. The default is 0. */
  readonly mean?: Vector | number;
}

/** X = mean + (Z + delta)/√(χ²/df), where Z is normal with covariance `cov`. */
export interface TDistribution extends NormalDistribution {
  readonly df: number;
  readonly delta?: Vector | number;
}

/** One number stands for all. A side left out has no limit. */
export interface BoxLimits {
  readonly lower?: Vector | number;
  readonly upper?: Vector | number;
}

function distributionOf(
  { cov, df, mean = 0, delta = 0 }: TDistribution,
  { method = "auto", antithetic = 1 }: BoxOptions,
): Distribution {
  checkWord("method", method, BOX_METHODS);
  check("antithetic", antithetic, wholeNumber(1, 2));
  const size = check("cov, its size", cov.length, wholeNumber(1, MAX_PROBABILITY_VARIABLES));
  return {
    df: check("df", df, DEGREES_OF_FREEDOM),
    mean: vectorOf("mean", mean, size, FINITE),
    delta: vectorOf("delta", delta, size, FINITE),
    covariance: finish(checkCovariance("cov", cov)),
  };
}

/** P(lower ≤ X ≤ upper) for the multivariate t. Check its `status`: a missed tolerance does not throw. */
export function mvtProbability(problem: BoxLimits & TDistribution, options: ProbabilityOptions = {}): Probability {
  const distribution = distributionOf(problem, options);
  const size = problem.cov.length;
  const lower = vectorOf("lower", problem.lower ?? -Infinity, size, ANY_NUMBER);
  const upper = vectorOf("upper", problem.upper ?? Infinity, size, ANY_NUMBER);
  for (let i = 0; i < size; i++) {
    if (lower[i] > upper[i]) throw new InputError("lower", `is above upper for variable ${i + 1}. Swap them.`);
  }
  return finish(boxProbability(standardize(distribution, lower, upper), options));
}

/** P(lower ≤ X ≤ upper) for the multivariate normal. Check its `status`: a missed tolerance does not throw. */
export function mvnProbability(problem: BoxLimits & NormalDistribution, options: ProbabilityOptions = {}): Probability {
  return mvtProbability({ ...problem, df: Infinity }, options);
}

/** The q with P(all X ≤ q) = p; or all X ≥ q for the upper tail; or all |X| ≤ q for both. The tolerance is on q. */
export function mvtQuantile(
  p: number,
  problem: Omit<TDistribution, "delta"> & { readonly tail?: Tail },
  options: ProbabilityOptions = {},
): Estimate {
  const tail = checkWord("tail", problem.tail ?? "lower", TAILS);
  return finish(
    commonQuantile(check("p", p, OPEN_UNIT), distributionOf({ ...problem, delta: 0 }, options), tail, options),
  );
}

/** As mvtQuantile, for the normal. */
export function mvnQuantile(
  p: number,
  problem: NormalDistribution & { readonly tail?: Tail },
  options: ProbabilityOptions = {},
): Estimate {
  return mvtQuantile(p, { ...problem, df: Infinity }, options);
}
