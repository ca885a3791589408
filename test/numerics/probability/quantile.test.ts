import { mvnProbability, mvnQuantile, mvtQuantile } from "../../../src/library/multivariate";
import { BOXES, equicorrelated, fromLoadings } from "../../support/boxes";
import { expectClose } from "../../support/close";

const independent = (size) => equicorrelated(size, 0);
/** Φ⁻¹(0.975), from mpmath. */
const Z = 1.9599639845400543;

test("independent variables give each tail's closed form, to full accuracy", () => {
  expectClose(mvnQuantile(0.975 ** 4, { cov: independent(4) }).value, Z, { abs: 1e-12 });
  expectClose(mvnQuantile(0.975 ** 4, { cov: independent(4), tail: "upper", mean: 10 }).value, 10 - Z, { abs: 1e-12 });
  expectClose(mvnQuantile(0.95 ** 4, { cov: independent(4), tail: "both" }).value, Z, { abs: 1e-12 });
});

test("one Cauchy variable gives the tangent, however far out", () => {
  for (const p of [1e-20, 0.01, 0.3]) {
    expectClose(mvtQuantile(p, { cov: [[4]], df: 1 }).value, -2 / Math.tan(Math.PI * p), { rel: 1e-11 });
  }
});

test.each([Infinity, 3])("the sampled quantile is the deterministic one, within its tolerance, at df %d", (df) => {
  for (const [p, tail] of [
    [1e-12, "lower"],
    [0.01, "both"],
    [0.95, "lower"],
    [0.9, "upper"],
  ]) {
    const problem = { cov: equicorrelated(5, 0.4), df, tail };
    const sampled = mvtQuantile(p, problem, { method: "sov" });
    expect(sampled.status).toBe("ok");
    expectClose(sampled.value, mvtQuantile(p, problem).value, { rel: 2e-4, abs: 2e-4 });
  }
});

test("a quantile of 0 meets the default tolerance", () => {
  const result = mvnQuantile(1 / 6, { cov: equicorrelated(5, 0.5) }, { method: "sov" });
  expect(result.status).toBe("ok");
  expectClose(result.value, 0, { abs: 2e-4 });
});

test("it inverts the probability near 1 for a general matrix", () => {
  const { cov } = BOXES[0].problem;
  const { value, status } = mvnQuantile(1 - 1e-7, { cov });
  expect(status).toBe("ok");
  expectClose(-mvnProbability({ cov, upper: value }).log, 1e-7, { rel: 5e-3 });
});

test("a variable without variance makes the probability jump, and is the quantile there", () => {
  const cov = fromLoadings([[0], [0]]).map((row, i) => row.map((x) => x * i));
  expect(mvnQuantile(0.5, { cov, mean: [1, 0] })).toMatchObject({ value: 1, status: "ok" });
  expectClose(mvnQuantile(0.975, { cov, mean: [1, 0] }).value, Z, { abs: 1e-12 });
});

test("a quantile that sampling cannot resolve is refused", () => {
  const result = mvtQuantile(1 - 1e-9, { cov: equicorrelated(4, 0.5), df: 3 }, { method: "sov", maxEvaluations: 3000 });
  expect(result.status).not.toBe("ok");
});

// From SciPy: the root of the mean of Φ(q·s)⁵, by the trapezoidal rule in ln s.
test.each([
  [0.2, 0.01, -17.941117],
  [0.1, 0.01, -3612.6004],
  [0.05, 0.01, -2.2133113e8],
  [0.1, 0.95, 2.2310784e12],
])("at df %d and p %d, where q spans many orders of magnitude, the search converges", (df, p, expected) => {
  const problem = { cov: independent(5), df };
  const sampled = mvtQuantile(p, problem, { method: "sov", relTol: 1e-2, maxEvaluations: 1e6 });
  expect(sampled.status).toBe("ok");
  expectClose(sampled.value, expected, { rel: 1e-2 });
  expectClose(mvtQuantile(p, problem).value, expected, { rel: 1e-7 });
});

test("a tolerance out of reach takes a few budgets, not one for each step of the search", () => {
  const options = { method: "sov", relTol: 1e-9, maxEvaluations: 1e5 };
  const { status, evaluations } = mvtQuantile(0.95, { cov: equicorrelated(5, 0.4), df: 0.05, tail: "both" }, options);
  expect(status).toBe("budget");
  expect(evaluations).toBeLessThan(5e5);
});

// Each p is Φ(q)³ Φ(q / deviation), from SciPy. It is nearly flat in q once the small variables are within their limit.
test.each([
  [100, 3, 0.5098959633044554],
  [1000, 4, 0.5015481078933043],
  [10000, 2.9, 0.4973215455717917],
  [10000, 4.2, 0.5001475306880994],
])("beside a variable %d times as wide, the quantile %d on a plateau is found", (deviation, q, p) => {
  const cov = independent(4).map((row, i) => row.map((entry) => (i === 0 ? entry * deviation ** 2 : entry)));
  const { value, status } = mvnQuantile(p, { cov });
  expect(status).toBe("ok");
  expectClose(value, q, { abs: 1e-9 });
});
