import { mvnProbability, mvtProbability } from "../../../src/library/multivariate";
import { BOXES, equicorrelated, expectProbability } from "../../support/boxes";

const BODY = BOXES.filter(({ kind, problem }) => ["body", "band", "shifted"].includes(kind) && problem.cov.length <= 6);

describe.each([
  { method: "sovt", relTol: 1e-3 },
  { method: "spherical", antithetic: 1, relTol: 5e-3 },
  { method: "spherical", antithetic: 2, relTol: 3e-3 },
  { method: "rejection", relTol: 1e-2 },
  { method: "adaptive", relTol: 1e-3 },
])("$method $antithetic", (options) => {
  const served = BODY.filter(({ kind }) => kind !== "shifted" || options.method !== "sovt");

  test.each(served)("matches quadrature over the factors: $name", ({ problem, log }) => {
    const result = mvtProbability(problem, options);
    expect(result.method).toBe(options.method);
    expectProbability(result, log, options.relTol);
  });

  test("gives Genz and Bretz's example", () => {
    const cov = [
      [1, 12 / 13, -3 / 5],
      [12 / 13, 1, -4 / 5],
      [-3 / 5, -4 / 5, 1],
    ];
    expectProbability(
      mvtProbability({ cov, lower: [-3, -2, -1], upper: 2, df: 5 }, options),
      Math.log(0.7285326),
      options.relTol,
    );
  });

  test("takes a singular matrix", () => {
    // X, Y and X − Y are all positive on an eighth of the plane.
    const cov = [
      [1, 0, 1],
      [0, 1, -1],
      [1, -1, 2],
    ];
    expectProbability(mvnProbability({ cov, lower: 0 }, options), -Math.log(8), options.relTol);
  });
});

test.each(["spherical", "rejection"])("%s does not call an unreached tail 0", (method) => {
  const { problem } = BOXES.find(({ kind }) => kind === "tail");
  expect(mvtProbability(problem, { method, maxEvaluations: 5000 }).status).toBe("budget");
});

test("each says what it cannot take", () => {
  expect(() => mvtProbability({ cov: equicorrelated(3, 0.5), upper: 1, df: 4, delta: 1 }, { method: "sovt" })).toThrow(
    /delta/,
  );
  expect(() => mvnProbability({ cov: equicorrelated(17, 0.5), upper: 1 }, { method: "adaptive" })).toThrow(/up to 16/);
  expect(() => mvnProbability({ cov: equicorrelated(91, 0.5), upper: 1 }, { method: "spherical" })).toThrow(/up to 90/);
});
