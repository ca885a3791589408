import { logNormalCdf } from "../../../../src/numerics/special/normal";
import { logStudentCdf } from "../../../../src/numerics/special/student";
import bivariate from "../../../fixtures/distributions/bivariate.json";
import structured from "../../../fixtures/distributions/structured.json";
import { chainMatrix, correlations, expectLog, factorMatrix, solve } from "../../../support/exact-boxes";

const ONE = correlations(1, () => 0);

test("two variables match mpmath, in the far tails and for correlations near ±1", () => {
  for (const [x, y, rho, df, log] of bivariate.student) {
    // On the ridge of a correlation near -1, a rounding of the limits is magnified.
    const most = rho < -0.999 ? 1e-7 : 1e-12;
    expectLog(solve({ upper: [x, y], correlation: chainMatrix([rho]), df }), log, { most });
  }
});

test.each([0, 1e-6])("central and non-central boxes match brute force, to %p", (relTol) => {
  for (const { loadings, log, ...box } of structured.student) {
    expectLog(solve({ ...box, correlation: factorMatrix(loadings) }, relTol), log, {
      most: relTol + 1e-12,
      slack: 1e-12,
    });
  }
});

test.each([1e-8, 0.03, 1, 7.5, 1e6, 1e18, 1e300])("one variable given twice has the t distribution, at df %p", (df) => {
  for (const x of [1.3, -4, -1e3])
    expectLog(solve({ upper: x, correlation: chainMatrix([1]), df }), logStudentCdf(x, df));
});

test("a probability below the smallest double keeps its logarithm", () => {
  expectLog(solve({ upper: -1e90, correlation: chainMatrix([1]), df: 20 }), logStudentCdf(-1e90, 20));
});

test("a thin interval has the Cauchy density times its width", () => {
  const width = 2 ** -30;
  const p = width / (Math.PI * (1 + (50 + width / 2) ** 2));
  expectLog(solve({ lower: 50, upper: 50 + width, correlation: ONE, df: 1 }), Math.log(p));
});

test.each([
  [1, 0.5],
  [40, 45],
  [3000, 2000],
])("the non-central t with df 2 has its closed form at %p, delta %p", (x, delta) => {
  const ratio = x / Math.sqrt(2 + x * x);
  const p = Math.exp(logNormalCdf(-delta)) + ratio * Math.exp(logNormalCdf(ratio * delta) - delta ** 2 / (2 + x * x));
  expectLog(solve({ upper: x, correlation: ONE, df: 2, delta }), Math.log(p), { slack: 1e-15 });
});

test("the orthant of a t chain is the normal's", () => {
  const correlation = correlations(6, (i, j) => Math.sqrt((i + 1) / (j + 1)));
  expectLog(solve({ lower: 0, correlation, df: 2.5 }), Math.log(924 / 4096));
});

test.each([1e-20, 1e-200])("at df %p, ln S is spread evenly, and a narrow range of scales is still found", (df) => {
  expectLog(solve({ lower: -1, upper: 1, correlation: ONE, df }), Math.log(df * Math.asinh(df ** -0.5)));
  // Z + 3000 lies between the scaled limits for a range of ln S that is ln 2 wide, whatever Z is.
  expectLog(solve({ lower: 1e9, upper: 2e9, correlation: ONE, df, delta: 3000 }), Math.log(df * Math.LN2));
});
