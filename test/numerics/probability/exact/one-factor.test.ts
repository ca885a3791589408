import { bivariateNormalCdf } from "../../../../src/numerics/probability/bivariate";
import structured from "../../../fixtures/distributions/structured.json";
import { correlations, expectLog, factorMatrix, solve } from "../../../support/exact-boxes";

test("matches brute force, from the body to below the smallest double", () => {
  for (const { lower, upper, loadings, log } of structured.factor) {
    const result = solve({ lower, upper, correlation: factorMatrix(loadings) });
    expect(result.method).toBe("one factor");
    expectLog(result, log, { slack: 1e-12 });
  }
});

test.each([4, 50, 1000])("the orthant of %i variables with correlation 1/2 is 1/(n + 1)", (size) => {
  expectLog(solve({ upper: 0, correlation: correlations(size, () => 0.5) }), -Math.log(size + 1));
});

test("a loading of ±1 makes a variable the factor itself", () => {
  const result = solve({ upper: [0.4, 1, -0.2, 50], correlation: factorMatrix([1, -1, 0.6, 0.3]) });
  expectLog(result, Math.log(bivariateNormalCdf(0.4, -0.2, 0.6) - bivariateNormalCdf(-1, -0.2, 0.6)), { most: 1e-7 });
});

test.each([1e-12, 1 - 1e-6, 1 - 1e-13])("a common correlation of %p keeps its digits", (rho) => {
  const { log } = solve({ upper: [0, 0, 0, 50], correlation: correlations(4, () => rho) });
  expect(Math.exp(log)).toBeCloseTo(0.5 - (3 * Math.acos(rho)) / (4 * Math.PI), 14);
});
