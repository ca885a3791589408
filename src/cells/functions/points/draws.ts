import type { Computation } from "../../../numerics/computation";
import { FACTORS, correlatedDraws } from "../../../numerics/points/draws";
import { DEGREES_OF_FREEDOM } from "../../../numerics/rules";
import { type Context, type Parameter, declareFunction } from "../../declaration";
import { readCovariance } from "../../read/matrix";
import { number } from "../../read/number";
import { wordOption } from "../../read/options";
import { readScalar, readVector } from "../../read/vector";
import type { Argument, Rows } from "../../values";
import { COUNT_PARAMETER, TABLE_OPTIONS, presentTable, readRowCount } from "./point-table";

const DRAW_OPTIONS = {
  ...TABLE_OPTIONS,
  factor: wordOption("The root of cov: cholesky (the default), or pca for principal components.", FACTORS),
};

const COV_PARAMETER: Parameter<"cov"> = {
  name: "cov",
  help: "The covariance matrix, or one correlation for all the variables in mean, or one variable's variance.",
};

const MEAN_PARAMETER: Parameter<"mean"> = { name: "mean", help: "The means. The default is 0.", optional: true };

const SAMPLING_DETAILS =
  "Each row comes from one point of QMCPOINTS, and takes the same options. So the draws are spread evenly, and are " +
  "not independent of one another unless generator=random. For an error bound, stack replicates and use QMCMEAN. " +
  "factor=pca gives the largest components the best coordinates, which often lowers the error.";

function* drawTable(
  args: Readonly<Record<"n" | "cov" | "mean", Argument>>,
  df: number,
  { options, sampling }: Context<typeof DRAW_OPTIONS>,
): Computation<Rows> {
  const covariance = yield* readCovariance(args.cov, [args.mean]);
  const size = covariance.deviations.length;
  const count = readRowCount(args.n, size, options.replicates);
  const mean = args.mean.given ? readVector(args.mean, number(), size) : new Float64Array(size);
  const { rows, family } = yield* correlatedDraws(count, { covariance, mean, df }, { ...options, ...sampling() });
  return presentTable(rows, family, options.output);
}

// Sobol's point 2 is (3/4, 1/4, …), so a first draw is the upper quartile.
// prettier-ignore
const EXAMPLE_COV = [[4, 1], [1, 1]];

export const MVNRAND = declareFunction({
  name: "MVNRAND",
  category: "Points",
  summary: "Correlated normal draws, one a row, from quasi-random or pseudo-random points.",
  details: SAMPLING_DETAILS,
  parameters: [COUNT_PARAMETER, COV_PARAMETER, MEAN_PARAMETER],
  options: DRAW_OPTIONS,
  example: { args: [4, EXAMPLE_COV, [[10, 20]], "randomize=none; skip=2"], result: 11.3489795004, within: 1e-10 },
  run: (args, context) => drawTable(args, Infinity, context),
});

export const MVTRAND = declareFunction({
  name: "MVTRAND",
  category: "Points",
  summary: "Correlated Student t draws, one a row: mean + Z/√(χ²/df), where Z is normal with covariance cov.",
  details: `As in MVTDIST, cov is that of Z; the draws' own covariance is df/(df − 2) times it. ${SAMPLING_DETAILS}`,
  parameters: [
    COUNT_PARAMETER,
    COV_PARAMETER,
    { name: "df", help: 'The degrees of freedom: any number above 0, or "inf" for the normal.' },
    MEAN_PARAMETER,
  ],
  options: DRAW_OPTIONS,
  // With 2 degrees of freedom, the scale at 1/4 is √(−ln ¾).
  example: { args: [4, EXAMPLE_COV, 2, null, "randomize=none; skip=2"], result: 2.5150634775, within: 1e-9 },
  run: (args, context) => drawTable(args, readScalar(args.df, number(DEGREES_OF_FREEDOM)), context),
});
