import { call } from "../../../src/cells";
import { BOXES } from "../../support/boxes";
import { cell, refusal } from "../../support/cells";
import { expectClose } from "../../support/close";

/** Φ(−3) and Φ(1), from mpmath. */
const AT_MINUS_THREE = 0.0013498980316300946;
const AT_ONE = 0.8413447460685429;

test("output=log holds below the smallest double, where the value is 0", async () => {
  const upper = [new Array(400).fill(-3)];
  expectClose(await cell("MVNDIST", "none", upper, 0, null, "output=log"), 400 * Math.log(AT_MINUS_THREE), {
    abs: 1e-9,
  });
  expect(await cell("MVNDIST", "none", upper, 0)).toBe(0);
});

test("under output=log, abstol bounds the logarithm", async () => {
  const { problem, log } = BOXES.find(({ kind }) => kind === "opposed");
  expectClose(await cell("MVNDIST", "none", [problem.upper], problem.cov, null, "output=log; abstol=1e-3"), log, {
    abs: 2e-3,
  });
});

test("the logarithm of an impossible box is refused", async () => {
  expect((await refusal("MVNDIST", 1, 1, 1, null, "output=log")).message).toMatch(/no logarithm/);
});

test("several rows are one problem a row, and a bad one spoils only itself", async () => {
  const rows = await call(
    "MVNDIST",
    [
      ["none", "none"],
      [2, 0],
      [0, 0],
    ],
    [[1, "none"]],
    [
      [1, 0],
      [0, 1],
    ],
  );
  expectClose(rows[0][0], AT_ONE, { abs: 1e-15 });
  expect(rows[1][0]).toEqual({ code: "#VALUE!", message: expect.stringMatching(/^lower: is 2 for variable 1/) });
  expectClose(rows[2][0], (AT_ONE - 0.5) / 2, { abs: 1e-15 });
});

test("mean and delta both shift a normal, and df may be inf", async () => {
  expectClose(await cell("MVTDIST", "none", 5, 4, "inf", 2, 1), AT_ONE, { abs: 1e-15 });
});

test("a missed tolerance is #N/A with the estimate and the remedy; output=full gives the row", async () => {
  const { upper, cov } = BOXES[0].problem;
  const options = "method=sov; abstol=1e-12; maxevals=20000";
  expect(await refusal("MVNDIST", "none", [upper], cov, null, options)).toEqual({
    code: "#N/A",
    message: expect.stringMatching(/^Tolerance not met: 0\.558\d+ ± .* Raise maxevals/),
  });
  const [row] = await call("MVNDIST", "none", [upper], cov, null, `${options}; output=full`);
  expect(row.slice(3)).toEqual(["sov", "budget"]);
});

test("a result depends on its seed alone", async () => {
  const { upper, cov } = BOXES[0].problem;
  const [first, other, again] = await Promise.all(
    [5, 6, 5].map((seed) => cell("MVNDIST", "none", [upper], cov, null, `seed=${seed}`)),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test("MVNINV spills over p, and takes the size from dim", async () => {
  const [[median, bad]] = await call("MVNINV", [[1 / 5, 1]], 0.5, null, null, "dim=4");
  expectClose(median, 0, { abs: 1e-12 });
  expect(bad.message).toMatch(/^p, row 1, column 2: must be above 0 and below 1/);
});

test.each([
  ["MVNDIST", ["none", [new Array(1001).fill(1)], 0.5], /^upper: .*1,000/],
  ["MVNDIST", ["none", [[0, 0, 0, 0]], -0.5], /^cov: .*NEARCORR/],
  [
    "MVNDIST",
    [
      [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
      [
        [1, 1],
        [1, 1],
      ],
      0.5,
    ],
    /^lower: has 3 rows but upper has 2/,
  ],
  ["MVNDIST", ["none", [BOXES[0].problem.upper], BOXES[0].problem.cov, null, "randomize=none"], /^randomize: /],
  ["MVTDIST", ["none", 1, 1, 0], /^df: /],
  ["MVNINV", [0.5, 1, "left"], /^tail: .*lower, upper, both/],
])("%s names the bad argument (%#)", async (name, args, message) => {
  expect(await refusal(name, ...args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});
