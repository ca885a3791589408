import { mvnProbability, mvtProbability } from "../../../src/library/multivariate";
import { GENERATORS } from "../../../src/numerics/points/sampling";
import { BOXES, equicorrelated, expectProbability, matrixOf } from "../../support/boxes";
import { expectClose } from "../../support/close";

describe.each(["auto", "sov"])("method=%s", (method) => {
  test.each(BOXES)("matches quadrature over the factors: $name", ({ problem, log }) => {
    expectProbability(mvtProbability(problem, { method }), log, problem.cov.length > 25 ? 1e-3 : 1e-4);
  });

  test("an equicorrelated orthant has probability 1/(d + 1), for t too", () => {
    for (const df of [Infinity, 0.05, 3.5, 1e17]) {
      expectProbability(mvtProbability({ cov: equicorrelated(7, 0.5), upper: 0, df }, { method }), -Math.log(8), 1e-4);
    }
  });

  test("a random walk stays positive with probability C(2n, n)/4ⁿ", () => {
    const cov = matrixOf(10, (i, j) => Math.min(i, j) + 1);
    expectProbability(mvnProbability({ cov, lower: 0 }, { method }), Math.log(184_756 / 4 ** 10), 1e-4);
  });

  test("nine independent draws come sorted once in 9!", () => {
    const cov = matrixOf(8, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
    expectProbability(mvnProbability({ cov, lower: 0 }, { method }), -Math.log(362_880), 1e-4);
  });

  test("independent blocks multiply, within one tolerance", () => {
    const cov = matrixOf(15, (i, j) => (i === j ? 1 : i % 3 === j % 3 ? 0.5 : 0));
    expectProbability(mvnProbability({ cov, upper: 0 }, { method }), -3 * Math.log(6), 1e-4);
  });

  test("scales from 1e-8 to 1e8 change nothing", () => {
    const cov = matrixOf(5, (i, j) => (i === j ? 1 : 0.5) * 1e4 ** (i + j - 4));
    expectProbability(mvnProbability({ cov, upper: 0 }, { method }), -Math.log(6), 1e-4);
  });

  test("a constant inside its limits and a variable without limits drop out", () => {
    const cov = matrixOf(6, (i, j) => (i === 0 || j === 0 ? 0 : i === j ? 1 : 0.5));
    expectProbability(mvnProbability({ cov, upper: [0, Infinity, 0, 0, 0, 0] }, { method }), -Math.log(5), 1e-4);
    expect(mvnProbability({ cov, upper: [-1, 0, 0, 0, 0, 0] }, { method })).toMatchObject({ value: 0, status: "ok" });
  });
});

describe("singular matrices", () => {
  // Variables that are directions in a plane are all positive on a wedge, whose angle gives the probability.
  const inPlane = (angles, noise = 0) =>
    matrixOf(angles.length, (i, j) => (i === j ? 1 : (1 - noise) * Math.cos(angles[i] - angles[j])));
  const angles = [0, 0.4, 0.9, 1.5, 2.2];
  const wedge = Math.log((Math.PI - 2.2) / (2 * Math.PI));

  test.each([
    ["exactly", inPlane(angles)],
    ["nearly", inPlane(angles, 1e-9)],
    ["but for rounding to nine places", inPlane(angles).map((row) => row.map((x) => Number(x.toFixed(9))))],
  ])("rank two %s", (_, cov) => {
    expectProbability(mvnProbability({ cov, lower: 0 }), wedge, 1e-4);
    expectProbability(mvtProbability({ cov, lower: 0, df: 2.5 }), wedge, 1e-4);
  });

  test("a region without volume has probability exactly 0", () => {
    const cov = inPlane([0, 1, 2.2, 3.5, 5]);
    expect(mvnProbability({ cov, lower: 0 })).toMatchObject({ value: 0, status: "ok" });
    expect(mvtProbability({ cov, lower: 0.3, df: 4 })).toMatchObject({ value: 0, status: "ok" });
  });

  test("a region that is only tiny is never called empty", () => {
    const result = mvnProbability({ cov: inPlane([0, 1, 2.2, 3.5, 5]), lower: -1e-7 }, { maxEvaluations: 20_000 });
    expect(result.status).toBe("budget");
    expect(result.error).toBeGreaterThan(0);
  });

  test("in a tail, limits that others imply change nothing", () => {
    // X and Y are independent and beyond 6, so every mixture of them is too. Φ(−6) is from mpmath.
    const result = mvnProbability({ cov: inPlane([0, Math.PI / 2, 0.3, 0.8, 1.2]), lower: 6 });
    expectProbability(result, 2 * Math.log(9.86587645037698e-10), 1e-4);
  });
});

test.each([
  [0.5, -60],
  [0.9999, -6],
  [0.9999, 1],
  [0.97, 3.3],
])("the general method agrees with the one-factor rule at rho %d and limit %d", (rho, upper) => {
  const problem = { cov: equicorrelated(6, rho), upper };
  expectProbability(mvnProbability(problem, { method: "sov" }), mvnProbability(problem).log, 1e-4);
});

test.each(GENERATORS)("generator=%s gives the same probability", (generator) => {
  const { problem, log } = BOXES[0];
  expectProbability(mvtProbability(problem, { generator, relTol: 2e-3 }), log, 2e-3);
});

test("a tight tolerance is met, in double precision or by cubature", () => {
  const { problem, log } = BOXES[0];
  expectProbability(mvtProbability(problem, { relTol: 1e-6 }), log, 1e-6);
  const four = BOXES.find(({ kind, problem }) => kind === "band" && problem.df === Infinity).problem;
  const cov = four.cov.slice(1).map((row) => row.slice(1));
  const [adaptive, sampled] = [{}, { method: "sov", relTol: 2e-6 }].map((options) =>
    mvnProbability({ cov, upper: 1 }, { relTol: 1e-9, ...options }),
  );
  expect(adaptive).toMatchObject({ method: "adaptive", status: "ok" });
  expectClose(adaptive.value, sampled.value, { rel: 4e-6 });
});

test("the chance of failing keeps its digits when it is tiny", () => {
  const { problem, log } = BOXES.find(({ kind }) => kind === "certain");
  expectClose(mvtProbability(problem).log, log, { rel: 1e-3 });
});

test("a way of failing that is all but impossible does not spoil the rest", () => {
  const problem = {
    cov: matrixOf(8, (i, j) => Math.exp(-0.002 * Math.abs(i - j) ** 1.9)),
    df: 30,
    lower: [0.4, -2, -1.8, -1.5, -1.6, 0, 0.1, 0.3],
    upper: [1.6, 0.6, 1.9, 1.3, 1.6, 1.6, 1.4, 1.6],
  };
  // By R's mvtnorm, to 1e-6.
  expectProbability(mvtProbability(problem, { relTol: 1e-3 }), Math.log(0.040346), 1e-3);
});

test("a small budget is kept to, and reported", () => {
  for (const maxEvaluations of [500, 20_000, 150_000]) {
    const result = mvtProbability(BOXES[1].problem, { method: "auto", relTol: 1e-13, maxEvaluations });
    expect(result.status).toBe("budget");
    expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
  }
});

test("the stated error holds in 98% of runs", () => {
  const small = BOXES.filter(({ problem }) => problem.cov.length <= 6);
  const held = small.flatMap(({ problem, log }) =>
    Array.from({ length: 20 }, (_, seed) => mvtProbability(problem, { seed, relTol: 1e-3 })).map(
      (result) => Math.abs(result.log - log) <= result.relativeError + 2e-8,
    ),
  );
  expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(0.98 * held.length);
});
