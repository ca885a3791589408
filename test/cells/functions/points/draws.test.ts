import { call } from "../../../../src/cells";
import { refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

const cov = [
  [4, 1, -0.6],
  [1, 1, 0],
  [-0.6, 0, 0.25],
];
const mean = [1, -2, 30];
const average = (rows, f) => rows.reduce((sum, row) => sum + Number(f(row)), 0) / rows.length;

test.each(["cholesky", "pca"])("normal draws by %s have their mean and covariance", async (factor) => {
  const rows = await call("MVNRAND", 8192, cov, [mean], `factor=${factor}`);
  mean.forEach((centre, i) => {
    expectClose(
      average(rows, (x) => x[i]),
      centre,
      { abs: 1e-3 },
    );
    for (let k = 0; k <= i; k++)
      expectClose(
        average(rows, (x) => (x[i] - centre) * (x[k] - mean[k])),
        cov[i][k],
        { abs: 0.01 },
      );
  });
});

test("t draws share one scale, and have Student's margins", async () => {
  const rows = await call(
    "MVTRAND",
    8192,
    [
      [1, 0],
      [0, 1],
    ],
    2,
  );
  expectClose(
    average(rows, ([x]) => x < 1),
    0.5 + 0.5 / Math.sqrt(3),
    { abs: 3e-3 },
  );
  // The squared radius is 2F(2, 2).
  expectClose(
    average(rows, ([x, y]) => x * x + y * y > 18),
    0.1,
    { abs: 3e-3 },
  );
});

test("an infinite df is the normal", async () => {
  expect(await call("MVTRAND", 8, cov, "inf")).toEqual(await call("MVNRAND", 8, cov));
});

test("a singular covariance ties draws together, and a zero variance fixes one", async () => {
  for (const [x, y, z] of await call(
    "MVTRAND",
    16,
    [
      [1, -2, 0],
      [-2, 4, 0],
      [0, 0, 0],
    ],
    0.5,
    [[0, 0, 7]],
  ))
    expect([y, z]).toEqual([-2 * x, 7]);
});

test("one correlation takes its size from the mean", async () => {
  const rows = await call("MVNRAND", 4096, 0.5, [[0, 0, 0, 0]], "replicates=2");
  expect([rows.length, rows[0].length]).toEqual([8192, 4]);
  expectClose(
    average(rows, (x) => Math.max(...x) < 0),
    1 / 5,
    { abs: 5e-3 },
  );
});

test.each([
  [["MVNRAND", 4, cov, null, "randomize=none"], /^randomize: .*skip=1/],
  [["MVNRAND", 50_000, cov], /^n: .*100,000/],
  [["MVNRAND", 4, cov, [[1, 2]]], /^mean: /],
  [
    [
      "MVNRAND",
      4,
      [
        [1, 2],
        [2, 1],
      ],
    ],
    /^cov: .*NEARCORR/,
  ],
  [["MVTRAND", 4, cov, 0], /^df: /],
  [["MVTRAND", 64, cov, 1e-5], /^df: .*too large/],
])("bad input is refused: %#", async (request, message) => {
  expect(await refusal(...request)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});
