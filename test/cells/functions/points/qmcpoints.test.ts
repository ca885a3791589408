import { call } from "../../../../src/cells";
import { evaluate } from "../../../../src/cells/evaluate";
import { finish } from "../../../../src/numerics/computation";
import { GENERATORS } from "../../../../src/numerics/points/sampling";
import peers from "../../../fixtures/points/peers.json";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

describe("QMCPOINTS", () => {
  test("keeps the first point, in Gray-code order", async () => {
    expect(await call("QMCPOINTS", 4, 2, "randomize=none")).toEqual([
      [0, 0],
      [0.5, 0.5],
      [0.75, 0.25],
      [0.25, 0.75],
    ]);
  });

  test.each(GENERATORS)("%s takes any n, and skips and stacks", async (generator) => {
    const stacked = await call("QMCPOINTS", 300, 3, `generator=${generator}; replicates=2`);
    expect(stacked).toHaveLength(600);
    expect(await call("QMCPOINTS", 10, 3, `generator=${generator}; skip=290`)).toEqual(stacked.slice(290, 300));
    expect(stacked[300]).not.toEqual(stacked[0]);
  });

  test("follows the workbook, unless that would stack copies", () => {
    const settings = { generator: "halton", randomize: "none" };
    const points = (options) => finish(evaluate({ name: "QMCPOINTS", args: [2, 2, options], settings }));
    expect(points(null)).toEqual([
      [0, 0],
      [1 / 2, 1 / 3],
    ]);
    expect(new Set(points("replicates=2").flat()).size).toBe(8);
  });

  test("describes itself in full", async () => {
    const [row] = await call("QMCPOINTS", 8, 2, "randomize=start; output=full");
    expect(row.slice(1)).toEqual([0, 8, "halton (start)", "ok"]);
  });
});

describe("QMCNET", () => {
  const hammersley = [
    [1, 0],
    [0, 1],
    [0, 1],
    [1, 0],
  ];

  test("gives the net in natural order", async () => {
    expect(await call("QMCNET", hammersley, 2, 4, "randomize=none")).toEqual([
      [0, 0],
      [0.5, 0.25],
      [0.25, 0.5],
      [0.75, 0.75],
    ]);
  });

  test("multiplies the index's digits by rows, not columns", async () => {
    const rows = await call(
      "QMCNET",
      [
        ["Matrix", null],
        [1, 2],
        [0, "1"],
      ],
      3,
      9,
      "randomize=none",
    );
    expect(rows.flat()).toEqual([0, 3, 6, 7, 1, 4, 5, 8, 2].map((k) => k / 9));
  });

  test.each(["linear", "owen", "digital", "shift"])("keeps its strata under %s", async (randomize) => {
    const rows = await call("QMCNET", hammersley, 7, 49, `randomize=${randomize}`);
    for (const j of [0, 1]) expect(new Set(rows.map((row) => Math.floor(49 * row[j]))).size).toBe(49);
    expect(Math.min(...rows.flat())).toBeGreaterThan(0);
  });
});

describe("KOROBOV", () => {
  test.each(peers.korobov)("has the least P₂ of all for $n points in $d variables", async ({ n, d, multipliers }) => {
    const [vector] = await call("KOROBOV", n, d);
    expect(multipliers).toContain(vector[1]);
    expect(vector).toEqual(vector.map((_, j) => Number(BigInt(vector[1]) ** BigInt(j) % BigInt(n))));
  });

  test.each([2129, 5003, 10007, 20011, 40009, 80021])(
    "D01GD's size %i repeats no coordinate and solves its example",
    async (n) => {
      const [wide] = await call("KOROBOV", n, 1000);
      expect(new Set(wide.map((z) => Math.min(z, n - z))).size).toBe(1000);
      const options = `dim=4; generator=korobov; periodize=cubic; points=${n}; replicates=4; output=full`;
      expectClose(await cell("QMCINT", "COS(0.5+2*SUM(x)-4)", 0, 1, null, options), Math.cos(0.5) * Math.sin(1) ** 4, {
        abs: 0.1 / n,
      });
    },
  );

  test("is the vector that QMCPOINTS uses", async () => {
    const [vector] = await call("KOROBOV", 101, 4);
    expect(await call("QMCPOINTS", 101, 4, "generator=korobov; randomize=none")).toContainEqual(
      vector.map((z) => z / 101),
    );
  });
});

test.each(GENERATORS)("%s serves QMCINT and MVNDIST", async (generator) => {
  const options = `generator=${generator}; reltol=5e-3`;
  expectClose(await cell("QMCINT", "EXP(SUM(x)/2)", 0, 1, null, `dim=3; ${options}`), (2 * Math.expm1(0.5)) ** 3, {
    rel: 5e-3,
  });
  expectClose(await cell("MVNDIST", "-inf", [[0, 0, 0, 0, 0]], 0.5, null, `method=sov; ${options}`), 1 / 6, {
    rel: 5e-3,
  });
});

test.each([
  [["QMCPOINTS", 1e9, 10], /^n: .*100,000/],
  [["QMCPOINTS", 1000, 10, "replicates=11"], /^n: .*100,000/],
  [["QMCPOINTS", 1, 4097], /^d: .*4,096/],
  [["QMCPOINTS", 2.5, 1], /^n: .*whole/],
  [["QMCPOINTS", 2, 1, "skip=4294967295"], /^n: with skip.*4,294,967,296/],
  [["QMCPOINTS", 2, 1, "generator=salzburg; skip=1e8"], /^n: .*salzburg has 67,108,864/],
  [["QMCPOINTS", 8, 2, "generator=lattice; randomize=owen"], /^randomize: .*shift, none.*sobol/],
  [["QMCPOINTS", 8, 2, "randomize=none; replicates=2"], /^replicates: need randomized/],
  [
    [
      "QMCNET",
      [
        [1, 0],
        [0, 1],
        [1, 1],
      ],
      2,
      4,
    ],
    /^matrices: has 3 rows of 2/,
  ],
  [
    [
      "QMCNET",
      [
        [1, 0],
        [0, 2],
      ],
      2,
      4,
    ],
    /^matrices, row 2, column 2: .*0 to 1/,
  ],
  [
    [
      "QMCNET",
      [
        [1, 0],
        [0, 1],
      ],
      2,
      5,
    ],
    /^n: .*this net has 4 points/,
  ],
  [["QMCNET", new Array(33).fill(new Array(33).fill(1)), 2, 4], /^matrices: .*limit is 32/],
  [["QMCNET", 1, 4, 1], /^base: .*prime/],
  [["QMCNET", 1, 1e308, 1], /^base: .*prime/],
  [["QMCNET", 1, 2, 1, "randomize=start"], /^randomize: .*linear, owen/],
  [["QMCNET", 1, 2, 1, "generator=sobol"], /^options, generator/],
  [["KOROBOV", 1e8, 2], /^n: .*10,000,000/],
])("bad input is refused: %#", async (request, message) => {
  expect(await refusal(...request)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});
