import fc from "fast-check";
import { finish } from "../../../src/numerics/computation";
import { checkCorrelation, checkCovariance, plainCovariance } from "../../../src/numerics/linalg/covariance";
import { equicorrelated, fromLoadings, matrixOf } from "../../support/boxes";

/** A second copy of the module, for which there is no kernel. */
let inTypeScript;
jest.isolateModules(() => {
  jest.doMock("../../../src/numerics/kernels/instance", () => ({ instantiateWithRoom: () => null }));
  inTypeScript = jest.requireActual("../../../src/numerics/linalg/covariance");
});

const asArrays = ({ deviations, correlation }) => [deviations, ...correlation].map((row) => Array.from(row));
const withEntry = (matrix, i, j, value) => matrix.with(i, matrix[i].with(j, value));

test("the kernel splits a covariance into the same bits as TypeScript", () => {
  const share = fc.integer({ min: 1, max: 999 }).map((step) => step / 1000 - 0.4995);
  const variables = fc.array(fc.tuple(share, share, share), { minLength: 2, maxLength: 12 });
  fc.assert(
    fc.property(variables, (rows) => {
      const correlation = fromLoadings(rows.map(([a, b]) => [a, b]));
      const scales = rows.map(([, , size]) => 10 ** (20 * size));
      // The order of the products leaves the matrix asymmetric in its last bits.
      const matrix = matrixOf(rows.length, (i, j) => scales[i] * correlation[i][j] * scales[j]);
      expect(inTypeScript.plainCovariance(matrix)).toBeUndefined();
      expect(asArrays(plainCovariance(matrix))).toEqual(asArrays(finish(inTypeScript.checkCovariance("cov", matrix))));
    }),
    { seed: 1 },
  );
});

test("the least common correlation is accepted, and a little less is not", () => {
  expect(plainCovariance(equicorrelated(5, -0.25))).toBeDefined();
  expect(() => finish(checkCovariance("cov", equicorrelated(5, -0.25 - 1e-8)))).toThrow(/negative eigenvalue/);
});

test.each([
  ...["0.5", null, true, NaN, Infinity].map((cell) => [
    `the cell ${cell}`,
    withEntry(equicorrelated(3, 0), 2, 1, cell),
  ]),
  ["asymmetry", withEntry(equicorrelated(3, 0.5), 0, 1, 0.5001)],
  ["a perfect correlation", equicorrelated(3, 1)],
  ["a variance of 0", withEntry(equicorrelated(3, 0), 1, 1, 0)],
  ["a negative variance", withEntry(equicorrelated(3, 0), 1, 1, -1)],
  ["a short row", [[1, 0], [0]]],
])("the kernel leaves %s to TypeScript", (_, matrix) => {
  expect(plainCovariance(matrix)).toBeUndefined();
});

test("a correlation matrix must have a unit diagonal", () => {
  expect(() => finish(checkCorrelation("corr", withEntry(equicorrelated(3, 0), 1, 1, 4)))).toThrow(
    /^corr, row 2, column 2: must be 1, not 4/,
  );
});
