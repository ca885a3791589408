import { call } from "../../../src/cells";
import structured from "../../fixtures/distributions/structured.json";
import { cell, refusal } from "../../support/cells";
import { expectClose } from "../../support/close";

const orthant = (rho) => Math.acos(-rho) / (2 * Math.PI);

describe("BVN, BVT and TVN", () => {
  test("a far tail is relatively accurate", async () => {
    expectClose(await cell("BVN", -3, -3, -0.9), 3.2694360169e-43, { rel: 1e-10 });
  });

  test("a row against a column spills a grid, and a bad element spoils its own cells only", async () => {
    const rows = await call("BVN", [[0], ["none"], ["zero"]], 0, [[0.3, "-50%"]]);
    rows[0].forEach((p, column) => expectClose(p, orthant([0.3, -0.5][column]), { abs: 1e-15 }));
    expect(rows[1]).toEqual([0.5, 0.5]);
    expect(rows[2][1]).toEqual({ code: "#VALUE!", message: expect.stringMatching(/^x, row 3, column 1/) });
  });

  test("a range longer than one stretch of work comes back whole and in order", async () => {
    const rhos = Array.from({ length: 333 }, (_, i) => i / 333);
    const rows = await call(
      "BVN",
      [[0, 0, 0]],
      0,
      rhos.map((rho) => [rho]),
    );
    expect(rows.map((row) => row.length)).toEqual(rhos.map(() => 3));
    rows.forEach((row, i) => expectClose(row[2], orthant(rhos[i]), { abs: 1e-15 }));
  });

  test("BVT spills over df, up to the normal", async () => {
    const [row] = await call("BVT", 0, 0, 0.4, [[0.01, 2.5, 1e9, "inf"]]);
    for (const p of row) expectClose(p, orthant(0.4), { abs: 1e-14 });
  });

  test("variables without a limit drop out", async () => {
    expectClose(await cell("BVT", 1, "none", 0.4, 1), 0.75, { abs: 1e-15 });
    expectClose(await cell("TVN", 0, "inf", 0, 0.1, 0.2, 0.3), orthant(0.2), { abs: 1e-15 });
    expect(await cell("TVN", 1e99, "inf", "none", 0.1, 0.2, 0.3)).toBe(1);
    expect(await cell("BVT", "-inf", 3, 0.4, 5)).toBe(0);
  });

  test("TVN takes correlations that are singular to within rounding", async () => {
    expectClose(await cell("TVN", 0, 0, 0, 0, 0.707106782, -0.707106782), 1 / 8, { abs: 1e-9 });
  });

  test.each([
    ["BVN", [0, 0, 1.2], /^rho: must be a correlation/],
    ["BVN", [0, null, 0.2], /^y: is blank/],
    ["BVT", [0, 0, 0.2, 0], /^df: must be a number above 0/],
    ["TVN", [0, 0, 0, 0.9, 0.9, -0.9], /^ryz: must be from 0.62 to 1 .*NEARCORR/],
    ["TVN", [0, 0, 0, 1, 0.5, 0.6], /^ryz: must be from 0.5 to 0.5/],
  ])("%s%j is refused", async (name, args, message) => {
    expect(await refusal(name, ...args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
  });
});

describe("MVNPDF and MVTPDF", () => {
  test("match SciPy", async () => {
    for (const { x, cov, mean, df, normal, t } of structured.density) {
      expectClose(await cell("MVNPDF", [x], cov, [mean]), Math.exp(normal), { rel: 1e-10 });
      expectClose(await cell("MVTPDF", [x], cov, df, [mean]), Math.exp(t), { rel: 1e-10 });
      for (const huge of [1e30, "inf"])
        expectClose(await cell("MVTPDF", [x], cov, huge, [mean]), Math.exp(normal), { rel: 1e-10 });
    }
  });

  test("give a density for each row, and an error for a bad one", async () => {
    const rows = await call(
      "MVNPDF",
      [
        ["a", "b"],
        [0, 0],
        [1, true],
        [1e308, -1e308],
      ],
      [
        [1e-20, 0],
        [0, 1e20],
      ],
    );
    expectClose(rows[0][0], 1 / (2 * Math.PI), { rel: 1e-14 });
    expect(rows.slice(1)).toEqual([[{ code: "#VALUE!", message: expect.stringMatching(/^x, row 3, column 2/) }], [0]]);
  });

  test.each([
    [
      [
        [1, 1],
        [1, 1],
      ],
    ],
    [
      [
        [1, 0],
        [0, 0],
      ],
    ],
  ])("refuse the singular matrix %j", async (cov) => {
    expect((await refusal("MVNPDF", [[0, 0]], cov)).message).toMatch(/^cov: is singular.*variable 2/);
  });
});

describe("NEARCORR", () => {
  const stressed = [
    ["", "a", "b", "c"],
    ["a", 1, "", ""],
    ["b", 0.9, 1, ""],
    ["c", 0.9, -0.9, 1],
  ];

  test("repairs a labelled triangle, and MVNDIST accepts the result", async () => {
    const repaired = await call("NEARCORR", stressed);
    [1, 0.5, 0.5, 0.5, 1, -0.5, 0.5, -0.5, 1].forEach((rho, k) => expectClose(repaired.flat()[k], rho, { abs: 1e-13 }));
    expectClose(await cell("MVNDIST", "none", 0, repaired), 1 / 6, { abs: 1e-12 });
  });

  test("refuses percentages typed as whole numbers, and a matrix too large to spill", async () => {
    expect(
      (
        await refusal("NEARCORR", [
          [100, 45],
          [45, 100],
        ])
      ).message,
    ).toMatch(/^matrix, row 1, item 2: .*by 100/);
    const large = Array.from({ length: 317 }, () => new Array(317).fill(1));
    expect((await refusal("NEARCORR", large)).message).toMatch(/^matrix: would spill 100,489 cells/);
  });
});
