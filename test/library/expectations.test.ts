import {
  InputError,
  approximateFunction,
  chiExpectation,
  gaussIntegrate,
  monteCarloIntegrate,
  mvnExpectation,
  randomOrthogonal,
} from "../../src";
import { expectClose } from "../support/close";

const ZEROS = [0, 0, 0];
const ONES = [1, 1, 1];
const peak = (sharpness) => (x) => Math.exp(-sharpness * x.reduce((sum, t) => sum + (t - 0.5) ** 2, 0));
const peakIntegral = (sharpness) => (Math.PI / sharpness) ** 1.5;

describe("monteCarloIntegrate", () => {
  test.each(["stratified", "crude"])("a hot start of the %s method builds on a stored result", (method) => {
    const first = monteCarloIntegrate(peak(100), ZEROS, ONES, { method, maxEvaluations: 30_000 });
    const hotStart = JSON.parse(JSON.stringify(first.state));
    const second = monteCarloIntegrate(peak(100), ZEROS, ONES, { hotStart, maxEvaluations: 30_000 });
    expect(second.method).toBe(method);
    expect(second.evaluations).toBeLessThanOrEqual(30_000);
    expect(second.error).toBeLessThan(0.85 * first.error);
    expectClose(second.value, peakIntegral(100), { abs: second.error });
  });

  test("a warm start keeps the grid and forgets the value", () => {
    const { state } = monteCarloIntegrate(peak(300), ZEROS, ONES, { maxEvaluations: 100_000 });
    const options = { maxEvaluations: 2000, seed: 2 };
    const cold = monteCarloIntegrate(peak(250), ZEROS, ONES, options);
    const warm = monteCarloIntegrate(peak(250), ZEROS, ONES, { ...options, warmStart: state });
    expect(warm.error).toBeLessThan(cold.error / 3);
    expectClose(warm.value, peakIntegral(250), { abs: warm.error });
  });

  test("a start must match the problem", () => {
    const { state } = monteCarloIntegrate((x) => x[0], [0], [1]);
    expect(() => monteCarloIntegrate(peak(1), ZEROS, ONES, { warmStart: state })).toThrow(/^warmStart/);
    expect(() => monteCarloIntegrate((x) => x[0], [0], [1], { hotStart: state, method: "crude" })).toThrow(/^method/);
  });

  test("samples that are all 0 are not an error of 0", () => {
    const { value, error, status } = monteCarloIntegrate((x) => Number(x[0] < 1e-9), [0], [1], {
      maxEvaluations: 10_000,
    });
    expect([value, status]).toEqual([0, "budget"]);
    expect(error).toBeGreaterThan(4e-4);
  });

  test("an array of values gives an array of estimates", () => {
    const [mean, square] = monteCarloIntegrate((x) => [x[0], x[0] ** 2], [0], [3]);
    expectClose(mean.value, 4.5, { rel: 1e-3 });
    expectClose(square.value, 9, { rel: 1e-3 });
  });
});

test("gaussIntegrate", () => {
  const { value, error } = gaussIntegrate((x) => Math.exp(2 * x + 2), "hermite", 4, -1, 3, { weights: "normal" });
  expectClose(value, 1.42803, { abs: 5e-6 });
  expectClose(value, Math.sqrt(Math.PI / 3) * Math.exp(1 / 3), { abs: error });
});

test("mvnExpectation", () => {
  const cov = [
    [4, 1],
    [1, 1],
  ];
  const [first, second] = mvnExpectation((x) => x, { cov, mean: [0, 5], lower: [0, -Infinity] }, { conditional: true });
  expectClose(first.value, 2 * Math.sqrt(2 / Math.PI), { rel: 1e-4 });
  expectClose(second.value, 5 + Math.sqrt(2 / Math.PI) / 2, { rel: 1e-4 });
  const exact = mvnExpectation((x) => x[0] * x[1], { cov }, { method: "sr3", smooth: true, relTol: 1e-9 });
  expect(exact.status).toBe("ok");
  expectClose(exact.value, 1, { rel: 1e-12 });
});

test.each([
  () => monteCarloIntegrate((x) => x[0], [0], [1], { method: "vegas" }),
  () => gaussIntegrate(Math.sin, "simpson", 4, 0, 1),
  () => gaussIntegrate(Math.sin, "legendre", 2.5, 0, 1),
  () =>
    mvnExpectation((x) => x[0], {
      cov: [
        [1, 2],
        [2, 1],
      ],
    }),
  () => mvnExpectation((x) => x[0], { cov: [[1]], mean: [0, 0] }),
  () => mvnExpectation((x) => x[0], {}),
  () => chiExpectation(() => NaN, 3),
  () => chiExpectation("x", 3),
  () => approximateFunction(Math.sin, 0, NaN),
  () => randomOrthogonal(0),
])("bad input %# is an InputError", (attempt) => {
  expect(attempt).toThrow(InputError);
});
