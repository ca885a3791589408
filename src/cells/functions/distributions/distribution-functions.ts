import { bivariateNormalCdf } from "../../../numerics/probability/bivariate";
import { bivariateStudent, trivariateNormal } from "../../../numerics/probability/distribution-functions";
import { CORRELATION, DEGREES_OF_FREEDOM } from "../../../numerics/rules";
import { type Parameter, declareFunction } from "../../declaration";
import { number, upperLimit } from "../../read/number";
import type { Table } from "../../read/table";
import { mapGrid, readGrid, spill, spilledCell } from "../../spill";

const correlation = number(CORRELATION);

function limitOf<Name extends string>(name: Name): Parameter<Name> {
  return { name, help: `The upper limit of ${name.toUpperCase()}, or "none" for no limit.`, spills: true };
}

function correlationOf<Name extends string>(name: Name, pair: string): Parameter<Name> {
  return { name, help: `The correlation of ${pair}, from -1 to 1.`, spills: true };
}

function bvnOfPlainNumbers(tables: readonly Table[], row: number, column: number): number | undefined {
  const x = spilledCell(tables[0], row, column);
  const y = spilledCell(tables[1], row, column);
  const rho = spilledCell(tables[2], row, column);
  if (typeof x !== "number" || typeof y !== "number" || typeof rho !== "number") return undefined;
  return Number.isFinite(x + y) && Math.abs(rho) <= 1 ? bivariateNormalCdf(x, y, rho) : undefined;
}

export const BVN = declareFunction({
  name: "BVN",
  category: "Probabilities",
  summary: "P(X ≤ x, Y ≤ y) for two standard normal variables with correlation rho.",
  details:
    "The absolute error is under 1e-15, and the relative error is under 1e-10 for results down to 1e-300, at any " +
    "correlation. For P(X > x, Y > y) use BVN(-x, -y, rho), which keeps that accuracy where a subtraction would not. " +
    "MVNDIST takes lower limits, means and variances.",
  parameters: [limitOf("x"), limitOf("y"), correlationOf("rho", "X and Y")],
  example: { args: [0, 0, 0.5], result: 1 / 3, within: 1e-15 },
  immediate: true,
  run: ({ x, y, rho }) =>
    spill(
      [
        [x, upperLimit],
        [y, upperLimit],
        [rho, correlation],
      ],
      bivariateNormalCdf,
      500,
      bvnOfPlainNumbers,
    ),
});

export const BVT = declareFunction({
  name: "BVT",
  category: "Probabilities",
  summary: "P(X ≤ x, Y ≤ y) for a standard bivariate t distribution with correlation rho and df degrees of freedom.",
  details:
    "The absolute error is under 1e-13, and small results are relatively accurate too. X and Y share one random scale, " +
    "so they are dependent even when rho is 0. MVTDIST takes lower limits, scales and non-centrality.",
  parameters: [
    limitOf("x"),
    limitOf("y"),
    correlationOf("rho", "X and Y"),
    { name: "df", help: 'Degrees of freedom: any number above 0, or "inf" for the normal.', spills: true },
  ],
  example: { args: [1, 1, 0, 1], result: 7 / 12, within: 1e-13 },
  immediate: true,
  run: ({ x, y, rho, df }) =>
    mapGrid(
      readGrid<[number, number, number, number]>([
        [x, upperLimit],
        [y, upperLimit],
        [rho, correlation],
        [df, number(DEGREES_OF_FREEDOM)],
      ]),
      (values) => bivariateStudent(...values),
    ),
});

export const TVN = declareFunction({
  name: "TVN",
  category: "Probabilities",
  summary: "P(X ≤ x, Y ≤ y, Z ≤ z) for three correlated standard normal variables.",
  details:
    "The absolute error is under 1e-13, and small results are relatively accurate too. The three correlations must be " +
    "able to hold at once; singular and nearly singular sets are fine.",
  parameters: [
    limitOf("x"),
    limitOf("y"),
    limitOf("z"),
    correlationOf("rxy", "X and Y"),
    correlationOf("rxz", "X and Z"),
    correlationOf("ryz", "Y and Z"),
  ],
  example: { args: [0, 0, 0, 0.5, 0.5, 0.5], result: 0.25, within: 1e-14 },
  immediate: true,
  run: ({ x, y, z, rxy, rxz, ryz }) =>
    mapGrid(
      readGrid<[number, number, number, number, number, number]>([
        [x, upperLimit],
        [y, upperLimit],
        [z, upperLimit],
        [rxy, correlation],
        [rxz, correlation],
        [ryz, correlation],
      ]),
      (values) => trivariateNormal(...values),
    ),
});
