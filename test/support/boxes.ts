import fixtures from "../fixtures/multivariate/boxes.json";

export function matrixOf(size, entry) {
  return Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
}

export const equicorrelated = (size, rho) => matrixOf(size, (i, j) => (i === j ? 1 : rho));

export function fromLoadings(loadings) {
  return matrixOf(loadings.length, (i, j) =>
    i === j ? 1 : loadings[i].reduce((sum, x, k) => sum + x * loadings[j][k], 0),
  );
}

/** Problems for mvtProbability with the logarithms of their probabilities, good to 2e-8. */
export const BOXES = fixtures.map(({ kind, df, lower, upper, delta, loadings, log }) => ({
  name: `${kind}, ${loadings.length} variables, df ${df ?? "inf"}`,
  kind,
  log,
  problem: {
    cov: fromLoadings(loadings),
    df: df ?? Infinity,
    delta,
    lower: lower.map((limit) => limit ?? -Infinity),
    upper: upper.map((limit) => limit ?? Infinity),
  },
}));

/** A met tolerance, and a result within twice it, as a 99% bound leaves all but certain. */
export function expectProbability(result, log, relTol) {
  expect(result.status).toBe("ok");
  expect(result.relativeError).toBeLessThanOrEqual(relTol * 1.000001);
  expect(Math.abs(result.log - log)).toBeLessThanOrEqual(2 * relTol);
}
