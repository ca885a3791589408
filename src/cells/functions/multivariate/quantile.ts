import type { Computation } from "../../../numerics/computation";
import { MAX_PROBABILITY_VARIABLES } from "../../../numerics/limits";
import { TAILS, commonQuantile } from "../../../numerics/probability/quantile";
import { OPEN_UNIT, wholeNumber } from "../../../numerics/rules";
import { type Context, declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { number } from "../../read/number";
import { numberOption } from "../../read/options";
import { readScalar } from "../../read/vector";
import { word } from "../../read/word";
import { mapGrid, readGrid } from "../../spill";
import type { Argument, Rows } from "../../values";
import { COV, DF, type DistributionArguments, MEAN, METHOD_OPTIONS, boxOptionsOf, readDistribution } from "./shared";

const P = { name: "p", help: "The probability, above 0 and below 1.", spills: true } as const;
const TAIL = {
  name: "tail",
  help: "lower (the default): all X ≤ q. upper: all X ≥ q. both: all X from −q to q.",
  optional: true,
} as const;

const OPTIONS = {
  ...METHOD_OPTIONS,
  dim: numberOption(
    "The number of variables, where cov is one correlation and mean does not say.",
    wholeNumber(1, MAX_PROBABILITY_VARIABLES),
  ),
};

const tailWord = word(TAILS);

function* run(
  args: DistributionArguments & Readonly<Record<"p" | "tail", Argument>>,
  context: Context<typeof OPTIONS>,
): Computation<Rows> {
  const probabilities = readGrid([[args.p, number(OPEN_UNIT)]]);
  const tail = args.tail.given ? readScalar(args.tail, tailWord) : "lower";
  const distribution = yield* readDistribution(args, [], context.options.dim);
  const options = boxOptionsOf(context);
  return presentEstimates(
    yield* mapGrid(probabilities, ([p]) => commonQuantile(p, distribution, tail, options)),
    context.options.output,
  );
}

const DETAILS =
  "The tolerance is on q. By default it is that of MVNDIST, times the larger of |q| and the smallest standard deviation. " +
  "maxevals is the budget for each probability in the search. One number for cov is the variance of one variable, " +
  "unless dim or several means say that there are more.";

export const MVNINV = declareFunction({
  name: "MVNINV",
  category: "Probabilities",
  summary: "The common limit q that correlated normal variables all keep to with probability p.",
  details: DETAILS,
  parameters: [P, COV, TAIL, MEAN],
  options: OPTIONS,
  // Two independent variables: Φ(q)² = 0.975².
  example: {
    args: [
      0.950625,
      [
        [1, 0],
        [0, 1],
      ],
    ],
    result: 1.959963984540054,
    within: 1e-12,
  },
  run,
});

export const MVTINV = declareFunction({
  name: "MVTINV",
  category: "Probabilities",
  summary: "The common limit q that correlated Student t variables all keep to with probability p.",
  details: DETAILS,
  parameters: [P, COV, DF, TAIL, MEAN],
  options: OPTIONS,
  // Dunnett's (1955) one-sided 5% point for two treatments and 10 degrees of freedom.
  example: {
    args: [
      0.95,
      [
        [1, 0.5],
        [0.5, 1],
      ],
      10,
    ],
    result: 2.15,
    within: 0.005,
  },
  run,
});
