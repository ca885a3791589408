// What MVNDIST, MVTDIST, MVNINV and MVTINV have in common.
import type { Computation } from "../../../numerics/computation";
import { BOX_METHODS, type BoxOptions } from "../../../numerics/probability/box";
import type { Distribution } from "../../../numerics/probability/distribution";
import { DEGREES_OF_FREEDOM, wholeNumber } from "../../../numerics/rules";
import type { Context } from "../../declaration";
import { readCovariance } from "../../read/matrix";
import { number } from "../../read/number";
import { type OptionValues, numberOption, wordOption } from "../../read/options";
import { readScalar, readVector } from "../../read/vector";
import type { Argument } from "../../values";

export const COV = {
  name: "cov",
  help: "Covariance or correlation matrix, one triangle of it, or one number: the common correlation.",
} as const;
export const DF = { name: "df", help: 'Degrees of freedom: any number above 0, or "inf" for the normal.' } as const;
export const MEAN = { name: "mean", help: "The means, or one for all. The default is 0.", optional: true } as const;

export const METHOD_OPTIONS = {
  method: wordOption(
    "auto (the default) takes a deterministic rule where one serves, and otherwise sov: separation of variables with tilting. " +
      "sovt (direct t), spherical, rejection and adaptive are slower second opinions.",
    BOX_METHODS,
  ),
  antithetic: numberOption(
    "For method=spherical, Deák's n. The default is 2 up to 20 variables, then 1.",
    wholeNumber(1, 2),
  ),
};

type MethodContext = Omit<Context, "options"> & {
  readonly options: OptionValues<typeof METHOD_OPTIONS>;
};

export function boxOptionsOf({ options, accuracy, isTraced, sampling }: MethodContext): BoxOptions {
  return Object.assign({ method: options.method, antithetic: options.antithetic, isTraced }, accuracy, sampling());
}

export interface DistributionArguments {
  readonly cov: Argument;
  readonly mean: Argument;
  readonly df?: Argument;
  readonly delta?: Argument;
}

/** With one number for cov, the `limits` or the mean give the number of variables. */
export function* readDistribution(
  { cov, mean, df, delta }: DistributionArguments,
  limits: readonly Argument[],
  dimension?: number,
): Computation<Distribution> {
  const freedom = df ? readScalar(df, number(DEGREES_OF_FREEDOM)) : Infinity;
  const covariance = yield* readCovariance(cov, [...limits, mean, ...(delta ? [delta] : [])], dimension);
  const optional = (vector?: Argument): number[] | undefined =>
    vector?.given ? readVector(vector, number(), covariance.deviations.length) : undefined;
  return { covariance, df: freedom, mean: optional(mean), delta: optional(delta) };
}
