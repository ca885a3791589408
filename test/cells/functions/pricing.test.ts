import { call } from "../../../src/cells";
import { cell, refusal } from "../../support/cells";
import { expectClose } from "../../support/close";

const BSM = ["call", 100, 100, 1, 0.05, 0, 0.2];
const PAIR = [[[100, 95]], 100, 1, 0.05, 0, [[0.2, 0.3]], 0.5];
const replaced = (args, index, value) => args.map((arg, i) => (i === index ? value : arg));

describe("ranges", () => {
  test("a row of strikes against a column of spots gives a grid, and a bad cell spoils only itself", async () => {
    const rows = await call("ASIAN", "put", [[95], [105]], [[90, "x", 110]], 1, 0.05, 0, 0.2, 6);
    for (const [row, spot] of [95, 105].entries()) {
      expect(rows[row][1].message).toMatch(/^strike, row 1, column 2/);
      expectClose(rows[row][2], await cell("ASIAN", "put", spot, 110, 1, 0.05, 0, 0.2, 6), { rel: 2e-4 });
    }
  });

  test("a strip may mix an exchange option with spreads", async () => {
    const rows = await call("BASKET", "c", [[1, -1]], ...replaced(PAIR, 1, [[-5, 0, 5]]), "output=full");
    expect(rows.map((row) => row[3] === "closed form")).toEqual([false, true, false]);
    expect(rows[0][0] > rows[1][0] && rows[1][0] > rows[2][0]).toBe(true);
  });

  test("labelled tables and text numbers read as plain ones", async () => {
    const corr = [
      [null, "A", "B"],
      ["A", 1, null],
      ["B", 0.5, 1],
    ];
    const labelled = await cell(
      "RAINBOW",
      "P",
      "worst",
      [["Spot"], [100], [95]],
      100,
      1,
      "5%",
      0,
      [["20%", "0,3"]],
      corr,
    );
    expect(labelled).toBe(await cell("RAINBOW", "put", "min", ...PAIR));
  });

  test("a count of fixings is the same as their times", async () => {
    expect(await cell("ASIAN", ...BSM, 4)).toBe(await cell("ASIAN", ...BSM, [[0.25], [0.5], [0.75], [1 + 1e-15]]));
  });

  test("a range of payoffs spills", async () => {
    const rows = await call("PAYOFF", [["K"], ["2*K"]], 100, 1, 0, 0, 0.2, null, [["K", 3]]);
    expect(rows).toEqual([[3], [6]]);
  });
});

describe("output=greeks", () => {
  test("a formula gives labels and values, in the stated units", async () => {
    const rows = await call("BSM", ...BSM, "output=greeks");
    expect(rows.map((row) => [row[0], row.length])).toEqual(
      ["delta", "gamma", "vega", "theta", "rho"].map((name) => [name, 2]),
    );
    // QuantLib's AnalyticEuropeanEngine.
    [0.636830651, 0.018762017, 37.524034692, -6.414027546, 53.232481545].forEach((greek, i) =>
      expectClose(rows[i][1], greek, { abs: 1e-9 }),
    );
  });

  test("sampling adds errors, and several assets are numbered", async () => {
    const rows = await call("BASKET", "call", 0.5, ...PAIR, "output=greeks");
    expect(rows.map(([label]) => label).join()).toBe("delta 1,delta 2,gamma 1,gamma 2,vega 1,vega 2,theta,rho");
    for (const [, value, error] of rows) expect(error > 0 && error < 1e-3 * Math.abs(value)).toBe(true);
  });

  test("several cases give headings and a row each", async () => {
    const [headings, ...rows] = await call("ASIAN", ...replaced(BSM, 2, [[90], [-1], [110]]), 4, "output=greeks");
    expect(headings.slice(4, 6)).toEqual(["rho", "delta error"]);
    expect(rows.map((row) => row.length)).toEqual([10, 10, 10]);
    expect(rows[1][0].code).toBe("#VALUE!");
    expect(rows[0][0]).toBeGreaterThan(rows[2][0]);
  });
});

test("a missed tolerance is #N/A", async () => {
  expect((await refusal("ASIAN", ...BSM, 12, "reltol=1e-10; maxevals=5000")).code).toBe("#N/A");
  expect((await refusal("BSM", ...BSM, "reltol=1e-18")).message).toMatch(/double precision/);
});

test("the seed picks the sample, and repeats", async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => cell("ASIAN", ...BSM, 6, `seed=${seed}`)));
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test.each([
  ["BSM", replaced(BSM, 6, 20), /^vol: .*type 0.2 or 20%/],
  ["BSM", replaced(BSM, 6, -0.2), /^vol/],
  ["BSM", replaced(BSM, 4, 5), /^rate: .*type 0.05 or 5%/],
  ["BSM", replaced(BSM, 5, 2), /^yield/],
  ["BSM", replaced(BSM, 3, 365), /^time: .*divide days/],
  ["BSM", replaced(BSM, 0, "cal"), /^type/],
  ["BSM", [...replaced(BSM, 2, [new Array(30_000).fill(100)]), "output=greeks"], /^options, output/],
  ["ASIAN", [...BSM, [[0.5, 0.25]]], /^fixings, item 2: .*Sort/],
  ["ASIAN", [...BSM, [[0.5, 1.5]]], /^fixings: 1.5 is after expiry/],
  ["ASIAN", [...BSM, 1001], /^fixings: .*1,000/],
  ["ASIAN", ["call", 100, 100, 25, 0, 0, 4, 12], /^vol: .*too wide/],
  ["BARRIER", [...BSM, "down-out", 90, 0], /^monitoring/],
  ["BARRIER", [...BSM, "sideways", 90], /^kind/],
  ["COMPOUND", ["call", "call", 100, 5, 100, 2, 1, 0, 0, 0.2], /^outerTime: is 2, after innerTime/],
  ["CHOOSER", [100, 100, 100, 1, 2, 0.5, 0, 0, 0.2], /^chooseTime: is 1, after putTime/],
  ["BASKET", ["call", [[1, 1, 1]], ...PAIR], /^weights: has 3 values/],
  ["BASKET", ["call", 1, ...replaced(PAIR, 5, [[0.2, 30]])], /^vols, row 1, column 2/],
  ["RAINBOW", ["call", "max", ...replaced(PAIR, 0, [new Array(251).fill(100)])], /^spots: .*limit is 250/],
  ["PAYOFF", ["S1-S2", [[100, 95]], 1, 0, 0, 0.2], /^corr: is needed/],
  ["PAYOFF", ["S", 100, [[0.5, 1]], 0, 0, 0.2], /^f: gives 2 values/],
  ["PAYOFF", ["S3", [[100, 95]], 1, 0, 0, 0.2, 0], /^f: .*S3/],
  ["PAYOFF", ["1", [new Array(5).fill(1)], [Array.from({ length: 1000 }, (_, i) => i / 100)], 0, 0, 0.2, 0], /^times/],
])("%s refuses bad input (%#)", async (name, args, message) => {
  expect(await refusal(name, ...args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});
