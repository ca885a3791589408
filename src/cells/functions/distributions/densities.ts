import { type Computation, Pacer } from "../../../numerics/computation";
import { logDensityOf } from "../../../numerics/probability/densities";
import { DEGREES_OF_FREEDOM } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { readCovariance } from "../../read/matrix";
import { number } from "../../read/number";
import { readScalar, readVector, readVectorRows } from "../../read/vector";
import { checkSpillSize, elementError } from "../../spill";
import type { Argument, Rows } from "../../values";

const POINTS = {
  name: "x",
  help: "One point, or several with one in each row and a column for each variable.",
} as const;
const MEAN = {
  name: "mean",
  help: "The centre of each variable, or one for all. The default is 0.",
  optional: true,
} as const;

function* densities({ x, cov, mean }: Record<"x" | "cov" | "mean", Argument>, df: number): Computation<Rows> {
  const covariance = yield* readCovariance(cov, [x, mean]);
  const size = covariance.deviations.length;
  const points = readVectorRows(x, number(), size);
  checkSpillSize(x.name, points.count, 1);
  const centre = mean.given ? readVector(mean, number(), size) : new Float64Array(size);
  const logDensity = yield* logDensityOf(cov.name, covariance, centre, df);
  const pacer = new Pacer();
  const rows: Rows = [];
  for (let row = 0; row < points.count; row++) {
    try {
      rows.push([Math.exp(logDensity(points.at(row)))]);
    } catch (thrown) {
      rows.push([elementError(thrown)]);
    }
    if (pacer.isDue(2000 + size * (size + 100))) yield;
  }
  return rows;
}

export const MVNPDF = declareFunction({
  name: "MVNPDF",
  category: "Probabilities",
  summary: "The density of a multivariate normal distribution, one for each row of x.",
  details: "A singular covariance matrix has no density, and is refused.",
  parameters: [
    POINTS,
    {
      name: "cov",
      help: "The covariance matrix, or one number: the common correlation (the variance, for one variable).",
    },
    MEAN,
  ],
  example: { args: [[[0, 0]], 0.6], result: 1 / (1.6 * Math.PI), within: 1e-15 },
  immediate: true,
  run: (args) => densities(args, Infinity),
});

export const MVTPDF = declareFunction({
  name: "MVTPDF",
  category: "Probabilities",
  summary: "The density of a multivariate t distribution, one for each row of x.",
  details:
    "X = mean + Z/√(χ²/df), where Z is normal with covariance cov. So X's own covariance is cov·df/(df − 2), for df " +
    "above 2. A singular matrix has no density, and is refused.",
  parameters: [
    POINTS,
    {
      name: "cov",
      help: "The scale matrix, or one number: the common correlation (the squared scale, for one variable).",
    },
    { name: "df", help: 'Degrees of freedom: any number above 0, or "inf" for the normal.' },
    MEAN,
  ],
  example: { args: [[[1, 1]], 0, 2], result: 1 / (8 * Math.PI), within: 1e-15 },
  immediate: true,
  run: (args) => densities(args, readScalar(args.df, number(DEGREES_OF_FREEDOM))),
});
