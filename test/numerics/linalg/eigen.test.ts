import { finish } from "../../../src/numerics/computation";
import { symmetricEigen } from "../../../src/numerics/linalg/eigen";
import { dot } from "../../../src/numerics/linalg/matrix";
import { RandomStream } from "../../../src/numerics/points/random-stream";
import { correlations } from "../../support/exact-boxes";
import { expectClose } from "../../support/close";

const random = new RandomStream(1);
const noise = correlations(25, () => random.normal());

test("finds the known eigenvalues of Brownian motion's covariance", () => {
  const times = Array.from({ length: 40 }, (_, i) => i + 1);
  const { values } = finish(symmetricEigen(times.map((s) => times.map((t) => Math.min(s, t)))));
  values.forEach((value, k) =>
    expectClose(value, 0.25 / Math.sin(((k + 0.5) * Math.PI) / 81) ** 2, { abs: 1e-14 * values[0] }),
  );
});

test.each([
  ["one number", [[-3]]],
  [
    "zeros",
    [
      [0, 0],
      [0, 0],
    ],
  ],
  [
    "a swap",
    [
      [0, 1],
      [1, 0],
    ],
  ],
  ["the identity", correlations(5, () => 0)],
  ["repeated eigenvalues", correlations(30, () => 0.3)],
  ["rank one", correlations(30, () => 1)],
  ["an indefinite matrix", correlations(25, (i, j) => noise[i][j])],
  ["huge entries", correlations(6, (i, j) => 1e300 * noise[i][j])],
  ["graded entries", correlations(25, (i, j) => noise[i][j]).map((row, i) => row.map((x, j) => x * 1e-8 ** (i + j)))],
])("gives orthonormal eigenvectors, largest value first, for %s", (_, matrix) => {
  const { values, vectors } = finish(symmetricEigen(matrix));
  const abs = 1e-14 * Math.max(...values.map(Math.abs));
  expect([...values]).toEqual([...values].sort((a, b) => b - a));
  vectors.forEach((vector, k) => {
    matrix.forEach((row, i) => expectClose(dot(row, vector), values[k] * vector[i], { abs }));
    vectors.forEach((other, l) => expectClose(dot(vector, other), Number(k === l), { abs: 1e-14 }));
  });
});

test("pauses on a large matrix", () => {
  expect([...symmetricEigen(correlations(150, (i, j) => 0.9 ** (j - i)))].length).toBeGreaterThan(5);
});
