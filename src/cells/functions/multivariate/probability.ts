import type { Computation } from "../../../numerics/computation";
import type { Estimate } from "../../../numerics/estimate";
import { InputError } from "../../../numerics/input-error";
import { type BoxOptions, boxProbability, defaultProbabilityTolerance } from "../../../numerics/probability/box";
import { type Distribution, standardize } from "../../../numerics/probability/distribution";
import type { LooseBox } from "../../../numerics/probability/simplify";
import { type Context, declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { lowerLimit, upperLimit } from "../../read/number";
import { wordOption } from "../../read/options";
import { readVectorRows } from "../../read/vector";
import { type Grid, checkSpillSize, mapGrid } from "../../spill";
import type { Argument, Rows } from "../../values";
import { COV, DF, type DistributionArguments, MEAN, METHOD_OPTIONS, boxOptionsOf, readDistribution } from "./shared";

const LOWER = {
  name: "lower",
  help: 'Lower limits, or one for all; "none" for no limit. Several rows are one problem a row.',
} as const;
const UPPER = {
  name: "upper",
  help: 'Upper limits, or one for all; "none" for no limit. Several rows are one problem a row.',
} as const;

const OPTIONS = {
  ...METHOD_OPTIONS,
  output: wordOption(
    "full gives one row of value, error, evaluations, method and status. log gives the natural logarithm, which holds " +
      "below the smallest number a cell can; either tolerance then bounds the error of the logarithm.",
    ["value", "error", "full", "log"],
  ),
};

type Arguments = DistributionArguments & Readonly<Record<"lower" | "upper", Argument>>;

/** One problem for each row of limits. */
function readBoxes({ lower, upper }: Arguments, distribution: Distribution): Grid<LooseBox> {
  const size = distribution.covariance.deviations.length;
  const lowers = readVectorRows(lower, lowerLimit, size);
  const uppers = readVectorRows(upper, upperLimit, size);
  const height = Math.max(lowers.count, uppers.count);
  if (lowers.count !== uppers.count && Math.min(lowers.count, uppers.count) > 1) {
    throw new InputError(
      "lower",
      `has ${lowers.count} rows but upper has ${uppers.count}. Give them the same number, or one of them a single row.`,
    );
  }
  checkSpillSize(lowers.count > 1 ? "lower" : "upper", height, 1);
  return {
    height,
    width: 1,
    at(row) {
      const [from, to] = [lowers.at(row), uppers.at(row)];
      const crossed = from.findIndex((limit, i) => limit > to[i]);
      if (crossed < 0) return standardize(distribution, from, to);
      throw new InputError(
        "lower",
        `is ${from[crossed]} for variable ${crossed + 1}, above its upper limit of ${to[crossed]}. Swap them, or write "none" for no limit.`,
      );
    },
  };
}

function* logProbability(box: LooseBox, options: BoxOptions): Computation<Estimate> {
  const { absTol = 0, relTol = absTol > 0 ? 0 : defaultProbabilityTolerance(box.lower.length).relTol } = options;
  const allowed = Math.max(absTol, relTol);
  const result = yield* boxProbability(box, { ...options, absTol: 0, relTol: -Math.expm1(-allowed) });
  if (result.log === -Infinity)
    throw new InputError(
      "lower and upper",
      "the probability between them is 0, which has no logarithm. Widen the limits.",
    );
  const error = -Math.log1p(-Math.min(1, result.relativeError));
  // A huge logarithm cannot be nearer than its own rounding.
  const isMet = error <= Math.max(allowed * (1 + 1e-6), 1e-12 * Math.abs(result.log));
  return { ...result, value: result.log, error, status: isMet ? "ok" : "budget" };
}

function* run(args: Arguments, context: Context<typeof OPTIONS>): Computation<Rows> {
  const { output } = context.options;
  const distribution = yield* readDistribution(args, [args.lower, args.upper]);
  const options = boxOptionsOf(context);
  const compute = output === "log" ? logProbability : boxProbability;
  const results = yield* mapGrid(readBoxes(args, distribution), (box): Computation<Estimate> => compute(box, options));
  return presentEstimates(results, output === "log" ? "value" : output);
}

export const MVNDIST = declareFunction({
  name: "MVNDIST",
  category: "Probabilities",
  summary: "The probability that correlated normal variables all lie within their limits.",
  details:
    "The default tolerance is relative, so it holds in the far tails too: 1e-4, or 1e-3 above 25 variables and 1e-2 above 250. " +
    "Up to three variables, equal or one-factor correlations and Markov chains get near full accuracy. " +
    "Singular matrices and zero variances are fine. For one variable, one number for cov is its variance.",
  parameters: [LOWER, UPPER, COV, MEAN],
  options: OPTIONS,
  // Equal correlations of 1/2 give an orthant the probability 1/(d + 1).
  example: { args: ["none", [[0, 0, 0, 0]], 0.5], result: 0.2, within: 1e-12 },
  run,
});

export const MVTDIST = declareFunction({
  name: "MVTDIST",
  category: "Probabilities",
  summary: "The probability that correlated Student t variables all lie within their limits.",
  details:
    "The variables are mean + (Z + delta)/√(χ²/df), where Z is normal with covariance cov. So cov is their scale matrix: " +
    "their covariance is df/(df − 2) times it. Tolerances and methods are those of MVNDIST.",
  parameters: [
    LOWER,
    UPPER,
    COV,
    DF,
    MEAN,
    { name: "delta", help: "Non-centrality, or one for all. The default is 0.", optional: true },
  ],
  options: OPTIONS,
  // An orthant's probability does not depend on df.
  example: { args: ["none", [[0, 0, 0]], 0.5, 4], result: 0.25, within: 1e-10 },
  run,
});
