import { call } from "../../../../src/cells";
import { refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

test("several formulas share their knots, which run from a to b", async () => {
  // Ding's Example 5.
  const rows = await call(
    "FUNAPPX",
    [["EXP(k*x)*COS(x)", "EXP(k*x)*SIN(x)"]],
    0,
    16 * Math.PI,
    [["k", 0.05]],
    "abstol=1e-4",
  );
  expect([rows[0][0], rows.at(-1)[0]]).toEqual([0, 16 * Math.PI]);
  rows.slice(1).forEach((row, i) => {
    const [t, x, y] = row.map((value, column) => (value + rows[i][column]) / 2);
    expectClose(x, Math.exp(0.05 * t) * Math.cos(t), { abs: 1e-4 });
    expectClose(y, Math.exp(0.05 * t) * Math.sin(t), { abs: 1e-4 });
  });
});

test.each(["local", "global"])("method=%s keeps few more knots than the least possible", async (method) => {
  // A chord of x² over a step h is off by h²/4, so 1e-6 needs 501 knots.
  const rows = await call("FUNAPPX", "x^2", 0, 1, null, `method=${method}`);
  expect(rows.length).toBeGreaterThan(500);
  expect(rows.length).toBeLessThan(750);
  expect(await call("FUNAPPX", "2*x+1", 0, 1, null, `method=${method}`)).toEqual([
    [0, 1],
    [1, 3],
  ]);
  const [[knots, error]] = await call("FUNAPPX", "x^2", 0, 1, null, `method=${method}; output=full`);
  expect(knots).toBe(rows.length);
  expect(error).toBeLessThanOrEqual(1e-6);
});

test.each([
  [["x>0.3", 0, 1], "#N/A", /jumps.*near x = 0.3/],
  [["SIN(50*x)", 0, 1, null, "maxevals=5000"], "#N/A", /Raise maxevals/],
  [["EXP(x)", 0, 5, null, "thin=false"], "#VALUE!", /^options, abstol.*knots/],
  [["LN(x)", 0, 1], "#VALUE!", /^f: .*x = 0/],
  [["x", 1, 1], "#VALUE!", /^b: must be above a/],
  [["x", 0, "inf"], "#VALUE!", /^b: .*finite/],
])("%j is refused", async (args, code, message) => {
  expect(await refusal("FUNAPPX", ...args)).toEqual({ code, message: expect.stringMatching(message) });
});

test.each(["MAX(1-ABS(x-31415),0)", "x/1000+EXP(-(x-31415)^2)", "LN(1+x)-(ABS(x-31415)<1)"])(
  "the spike of %s falls between the samples, and is refused with its place",
  async (f) => {
    const { code, message } = await refusal("FUNAPPX", f, 0, 1e6, null, "abstol=1e-3");
    expect([code, message]).toEqual(["#N/A", expect.stringMatching(/spike near x = 3141\d/)]);
  },
);

test("a point with no value, where the bounds never close, is no spike", async () => {
  const rows = await call("FUNAPPX", "(1-COS(x))/x^2", -1, Math.SQRT2, null, "abstol=1e-3");
  for (const [x, y] of rows) expectClose(y, 2 * (Math.sin(x / 2) / x) ** 2, { abs: 1e-3 });
});
