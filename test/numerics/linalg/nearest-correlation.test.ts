import { finish } from "../../../src/numerics/computation";
import { checkCovariance } from "../../../src/numerics/linalg/covariance";
import { findNearestCorrelation } from "../../../src/numerics/linalg/nearest-correlation";
import { RandomStream } from "../../../src/numerics/points/random-stream";
import structured from "../../fixtures/distributions/structured.json";
import { correlations } from "../../support/exact-boxes";
import { expectClose } from "../../support/close";

const nearest = (matrix) => finish(findNearestCorrelation("matrix", matrix));

function expectMatrix(actual, expected, abs) {
  expected.forEach((row, i) => row.forEach((entry, j) => expectClose(actual[i][j], entry, { abs }, `(${i}, ${j})`)));
}

test("agrees with alternating projections", () => {
  for (const { given, nearest: expected } of structured.nearest) expectMatrix(nearest(given), expected, 1e-12);
});

test.each([
  [2, 1.3, 1],
  [9, -0.5, -1 / 8],
  [40, 3, 1],
])("%i variables with common correlation %p go to %p", (size, rho, expected) => {
  expectMatrix(
    nearest(correlations(size, () => rho)),
    correlations(size, () => expected),
    1e-12,
  );
});

test("leaves a valid matrix exactly as it is, singular or not", () => {
  for (const rho of [0.3, 1, -0.25]) expect(nearest(correlations(5, () => rho))).toEqual(correlations(5, () => rho));
});

test("averages the triangles and ignores the diagonal", () => {
  expectMatrix(
    nearest([
      [1e300, 0.25],
      [0.75, -2],
    ]),
    correlations(2, () => 0.5),
    0,
  );
});

test("every result is accepted as a correlation matrix", () => {
  const random = new RandomStream(2);
  for (let trial = 0; trial < 120; trial++) {
    const size = trial === 0 ? 80 : 2 + random.below(12);
    const entry = [() => 2 * random.uniform() - 1, () => random.below(3) - 1, () => 20 * random.uniform() - 10][
      trial % 3
    ];
    const result = nearest(correlations(size, entry));
    expect(finish(checkCovariance("cov", result)).correlation.map((row, i) => row[i])).toEqual(result.map(() => 1));
  }
});
