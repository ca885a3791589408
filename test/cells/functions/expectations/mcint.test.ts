import { call } from "../../../../src/cells";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

const NAG = "4*x1*x3^2*EXP(2*x1*x3)/(1+x2+x4)^2";
const full = async (f, options) => (await call("MCINT", f, 0, 1, null, `${options}; output=full`))[0];

test("D01GBF's example meets its tolerance within its budget, which crude sampling cannot", async () => {
  const options = "dim=4; reltol=0.01; maxevals=20000";
  expectClose(await cell("MCINT", NAG, 0, 1, null, options), 0.575364, { rel: 0.01 });
  const [, error, evaluations] = await full(NAG, options);
  const [, crudeError, , , status] = await full(NAG, `${options}; method=crude`);
  expect(evaluations).toBeLessThanOrEqual(20_000);
  expect(status).toBe("budget");
  expect(crudeError).toBeGreaterThan(5 * error);
});

describe.each(["stratified", "crude"])("the 99%% error of method=%s", (method) => {
  test.each([
    [NAG, 4, 2 * Math.log(4 / 3)],
    ["x<0.3", 1, 0.3],
    ["SUM(x)<0.2", 3, 0.008 / 6],
    ["(x1>0.99)*(x2>0.99)", 2, 1e-4],
  ])("holds for %s", async (f, dimension, truth) => {
    let held = 0;
    for (let seed = 1; seed <= 100; seed++) {
      const [value, error] = await full(f, `method=${method}; dim=${dimension}; maxevals=4000; seed=${seed}`);
      held += Math.abs(value - truth) <= error;
    }
    expect(held).toBeGreaterThanOrEqual(97);
  });
});

test("a peak that no point has hit is not ignored", async () => {
  const [value, error] = await full("1+1e7*(x1>0.9999)*(x2>0.9999)", "dim=2; maxevals=20000");
  expect(error).toBeGreaterThan(Math.abs(value - 1.1));
});

test("infinite, variable and reversed limits, with a range of formulas", async () => {
  expectClose(await cell("MCINT", "EXP(-(x-300)^2)", "-inf", "inf"), Math.sqrt(Math.PI), { rel: 1e-3 });
  const rows = await call("MCINT", [["1"], ["k*x2"]], [[1, 0]], [[0, "x1"]], [["k", 3]]);
  rows.forEach(([value]) => expectClose(value, -0.5, { rel: 1e-3 }));
  expect(rows).toHaveLength(2);
});

test.each([1e-250, 1e250])("values of size %d lose nothing", async (size) => {
  expectClose(await cell("MCINT", `${size}*x^2`, 0, 1, null, "reltol=1e-4"), size / 3, { rel: 1e-4 });
});

test("minevals is honoured, and the seed alone decides the result", async () => {
  expect((await full("x", "minevals=50000"))[2]).toBeGreaterThanOrEqual(50_000);
  expect(await full("x", "seed=4")).toEqual(await full("x", "seed=4"));
  expect(await full("x", "seed=4")).not.toEqual(await full("x", "seed=5"));
});

test.each([
  ["1/x", "maxevals=200000", "#N/A", /diverge/],
  ["x", "minevals=2000; maxevals=1000", "#VALUE!", /^minevals/],
  ["x", "maxevals=10", "#VALUE!", /^maxevals/],
  ["x", "generator=sobol", "#VALUE!", /QMCINT/],
])("%s with %s is refused", async (f, options, code, message) => {
  expect(await refusal("MCINT", f, 0, 1, null, options)).toEqual({ code, message: expect.stringMatching(message) });
});
