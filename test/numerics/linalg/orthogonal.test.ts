import { randomOrthogonal } from "../../../src";
import { call } from "../../../src/cells";
import { Butterfly } from "../../../src/numerics/linalg/butterfly";
import { dot } from "../../../src/numerics/linalg/matrix";
import { refusal } from "../../support/cells";
import { expectClose } from "../../support/close";

const average = (runs, statistic) =>
  Array.from({ length: runs }, (_, i) => statistic(i)).reduce((a, b) => a + b) / runs;

/** Genz's test: the axis rule on a matrix's columns applied to x⁴, over the true 3/(n(n + 2)), averaged over the rows. */
const fourthMoment = (rows) =>
  (rows.flat().reduce((sum, x) => sum + x ** 4, 0) * (rows.length + 2)) / (3 * rows.length);

describe.each(["haar", "butterfly"])("method=%s", (method) => {
  test.each(["", "generator=sobol", "generator=richtmyer; randomize=none"])(
    "is orthogonal at any size with options '%s'",
    async (options) => {
      for (const n of [1, 2, 3, 5, 8, 22, 95]) {
        const rows = await call("RANDORTH", n, `method=${method}; ${options}`);
        expect(rows).toHaveLength(n);
        rows.forEach((row, i) =>
          rows.forEach((other, j) => expectClose(dot(row, other), Number(i === j), { abs: 1e-14 })),
        );
      }
    },
  );

  test.each([22, 43])("passes Genz's moment test on 25 matrices of size %i, random and quasi-random", (n) => {
    for (const generator of ["random", "richtmyer"])
      expectClose(
        average(25, (skip) => fourthMoment(randomOrthogonal(n, { method, generator, skip }))),
        1,
        { abs: 0.03 },
      );
  });
});

test("quasi-random matrices are spread more evenly than random ones", () => {
  // The mean of 512 random ones has a standard deviation of 0.013.
  for (const seed of [1, 2, 3])
    expectClose(
      average(512, (skip) => randomOrthogonal(3, { generator: "sobol", seed, skip })[0][0] ** 2),
      1 / 3,
      { abs: 0.003 },
    );
});

test("the trace of a Haar matrix has mean 0 and variance 1", () => {
  const traces = Array.from({ length: 3000 }, (_, seed) =>
    randomOrthogonal(5, { seed }).reduce((sum, row, i) => sum + row[i], 0),
  );
  expectClose(
    average(3000, (i) => traces[i]),
    0,
    { abs: 0.07 },
  );
  expectClose(
    average(3000, (i) => traces[i] ** 2),
    1,
    { abs: 0.1 },
  );
});

test("one butterfly is unbiased only when n is a power of two, as in Genz's Table 4", () => {
  const moment = (n) =>
    average(400, (seed) => fourthMoment(randomOrthogonal(n, { method: "butterfly", factors: 1, seed })));
  expectClose(moment(16), 1, { abs: 0.06 });
  expect(moment(22)).toBeGreaterThan(1.2);
});

test("a butterfly of size 5 has Genz's pattern", () => {
  const [[c1, s1], [c2, s2], [c3, s3], [c4, s4]] = [2.1, 0.7, -0.4, -1.2].map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
  ]);
  const columns = [
    [c1 * c2 * c4, s1 * c2 * c4, c3 * s2 * c4, s3 * s2 * c4, s4],
    [-s1 * c2, c1 * c2, -s3 * s2, c3 * s2, 0],
    [-c1 * s2, -s1 * s2, c3 * c2, s3 * c2, 0],
    [s1 * s2, -c1 * s2, -s3 * c2, c3 * c2, 0],
    [-c1 * c2 * s4, -s1 * c2 * s4, -c3 * s2 * s4, -s3 * s2 * s4, c4],
  ];
  const butterfly = new Butterfly(Float64Array.from(columns[0]));
  columns.forEach((column, j) => {
    const x = new Float64Array(5).fill(1, j, j + 1);
    butterfly.turn(x);
    column.forEach((entry, i) => expectClose(x[i], entry, { abs: 1e-15 }));
  });
});

test("RANDORTH refuses a size past the spill limit, and factors without butterflies", async () => {
  expect((await refusal("RANDORTH", 317)).message).toMatch(/^n: .*1 to 316/);
  expect((await refusal("RANDORTH", 3, "method=haar; factors=2")).message).toMatch(/^factors/);
});
