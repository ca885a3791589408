import { finish } from "../../../src/numerics/computation";
import { dot } from "../../../src/numerics/linalg/matrix";
import { covarianceRoot } from "../../../src/numerics/linalg/root";
import { chainMatrix, correlations } from "../../support/exact-boxes";
import { expectClose } from "../../support/close";

const chain = chainMatrix([0.5, -0.8, 0.3]);
const angles = [0, 0.4, 2, 2.5, 4];
const smooth = correlations(30, (i, j) => Math.exp(-(((j - i) / 12) ** 2)));

describe.each([
  ["unit variances", [1, 1, 1, 1], chain, 1e-14],
  ["wildly different scales", [1e-9, 1, 1e9, 3], chain, 1e-14],
  ["a zero variance", [2, 0, 1], correlations(3, (i, j) => (j - i === 2 ? 0.5 : 0)), 1e-14],
  ["rank two", [1, 2, 3, 4, 5], correlations(5, (i, j) => Math.cos(angles[i] - angles[j])), 1e-14],
  ["pivots lost in rounding", smooth.map((_, i) => 1 + i), smooth, 1e-7],
])("%s", (_, scales, correlation, allowed) => {
  const deviations = Float64Array.from(scales);
  const rootBy = (factor) => finish(covarianceRoot({ deviations, correlation }, factor));

  test.each(["cholesky", "pca"])("the %s root gives the covariance back", (factor) => {
    const root = rootBy(factor);
    for (const [i, row] of root.entries()) {
      for (const [j, other] of root.entries()) {
        const scale = deviations[i] * deviations[j];
        expectClose(dot(row, other), scale * correlation[i][j], { abs: allowed * scale });
      }
    }
  });

  test("the Cholesky root is lower triangular", () => {
    expect(rootBy("cholesky").every((row, i) => row.slice(i + 1).every((entry) => entry === 0))).toBe(true);
  });

  test("principal components are orthogonal and come longest first", () => {
    const root = rootBy("pca");
    const columns = root.map((_, k) => root.map((row) => row[k]));
    const abs = 1e-13 * dot(columns[0], columns[0]);
    for (let k = 1; k < columns.length; k++) {
      expectClose(dot(columns[k], columns[k - 1]), 0, { abs });
      expect(dot(columns[k], columns[k])).toBeLessThanOrEqual(dot(columns[k - 1], columns[k - 1]) + abs);
    }
  });
});
