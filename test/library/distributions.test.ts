import * as library from "../../src/library/distributions";
import { expectClose } from "../support/close";

const IDENTITY = [
  [1, 0],
  [0, 1],
];

test("the distribution functions give closed forms", () => {
  for (const cdf of [library.bivariateNormalCdf, library.bivariateNormalCdfGenz, library.bivariateNormalCdfMeyer]) {
    expectClose(cdf(0, 0, -0.5), 1 / 6, { abs: 1e-15 });
  }
  expectClose(library.bivariateTCdf(1, 1, 0, 1), 7 / 12, { abs: 1e-14 });
  expectClose(library.trivariateNormalCdf(0, 0, 0, 0.5, 0, -0.5), 1 / 8, { abs: 1e-15 });
});

test("a density is a function of the point, and its logarithm holds where it underflows", () => {
  const logDensity = library.mvnDensity(IDENTITY, { mean: [1, 0], log: true });
  expectClose(logDensity([101, 0]), -5000 - Math.log(2 * Math.PI), { rel: 1e-15 });
  expectClose(library.mvtDensity([[4]], 1)([2]), 1 / (4 * Math.PI), { rel: 1e-14 });
});

test("the nearest correlation matrix comes as plain arrays", () => {
  expect(
    library.nearestCorrelation([
      [1, 0.2],
      [0.2, 1],
    ]),
  ).toStrictEqual([
    [1, 0.2],
    [0.2, 1],
  ]);
});

test.each([
  ["x", () => library.bivariateNormalCdf(NaN, 0, 0)],
  ["rho", () => library.bivariateNormalCdfMeyer(0, 0, 2)],
  ["df", () => library.bivariateTCdf(0, 0, 0, -1)],
  ["rxz", () => library.trivariateNormalCdf(0, 0, 0, 0, NaN, 0)],
  ["mean", () => library.mvnDensity(IDENTITY, { mean: [0] })],
  ["x", () => library.mvnDensity(IDENTITY)([0, Infinity])],
  ["covariance", () => library.mvtDensity([], 3)],
  ["matrix", () => library.nearestCorrelation([[1, 0]])],
])("bad input names %s", (argument, attempt) => {
  expect(attempt).toThrow(new RegExp(`^${argument}[:,]`));
});
