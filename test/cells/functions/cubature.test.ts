import { call } from "../../../src/cells";
import { cell, refusal } from "../../support/cells";
import { expectClose } from "../../support/close";
import { TRAPS, dice } from "../../support/integral-traps";

const { PI, LN2, SQRT2, sqrt } = Math;
const integral = (f, lower, upper, options = null) => cell("CUBINT", f, lower, upper, null, options);
const refused = (f, lower, upper, options = null) => refusal("CUBINT", f, lower, upper, null, options);

describe("meets the default tolerance", () => {
  test.each([
    ["EXP(-x^2)", "-inf", 40, sqrt(PI)],
    ["EXP(-x^2+2000*x-1e6)", 0, "inf", sqrt(PI)],
    ["NORM.DIST(x,0.3,0.01,FALSE)", -1000, 0.5, 1],
    ["NORM.DIST(x,1e20,1e19,FALSE)", "-inf", "inf", 1],
    ["NORM.S.DIST(x,FALSE)", 10, "inf", 7.619853024160527e-24],
    ["SIN(8*x)^2", 0, 2 * PI, PI],
    ["x^-1.01", 1, "inf", 100],
    ["x^-0.99", 0, 1, 100],
    ["LN(x)*LN(1-x)", 0, 1, 2 - PI ** 2 / 6],
    ["1/SQRT(x-x^2)", 0, 1, PI],
    ["1/SQRT(ABS(x^2-2))", 0, 2, PI / 2 + Math.acosh(SQRT2)],
    ["SQRT(TAN(x))", 0, "PI()/2", PI / SQRT2],
    ["LN(SIN(x))", 0, "PI()", -PI * LN2],
    ["(1+2^-33-x)^-0.5", 0, 1, 2 * (sqrt(1 + 2 ** -33) - 2 ** -16.5)],
    ["SIN(x)/x", -1, 1, 2 * 0.946083070367183],
    ["x^3/(EXP(x)-1)", 0, "inf", PI ** 4 / 15],
    ["EXP(x)/(1+EXP(x))^2", "-inf", "inf", 1],
    ["EXP(-x)*SINH(x)/(1+x^2)+EXP(-2*x)/2/(1+x^2)", 0, "inf", PI / 4],
    ["MAX(100*EXP(0.2*x-0.02)-100,0)*NORM.S.DIST(x,FALSE)", "-inf", "inf", 7.965567455405804],
    ["INT(100*x)+MOD(x,0.3)", 0, 1, 49.64],
    ["NORMSINV(x)^2", 0, 1, 1],
    ["x", 1, 0, -0.5],
    ["1/x", 2, 2, 0],
  ])("on %s from %s to %s", async (f, lower, upper, exact) => {
    expectClose(await integral(f, lower, upper), exact, { rel: 1e-8 });
  });

  test.each([
    ["EXP(-SUMSQ(x))", [-50, -50, -50], [60, 70, 80], PI ** 1.5],
    ["EXP(-(x^2-1.8*x*y+y^2)/0.38)", ["-inf", "-inf"], ["inf", "inf"], 2 * PI * sqrt(0.19)],
    ["NORM.DIST(x,205912.2,5.46,FALSE)*NORM.DIST(y,76,44.5,FALSE)", [-14298558.56, -3040], ["inf", "inf"], 1],
    ["(1+x^2+y^2)^-2", ["-inf", "-inf"], ["inf", "inf"], PI],
    ["1/SQRT(x^2+y^2)", [-1, -1], [1, 1], 8 * Math.asinh(1)],
    ["1/(1-x*y)", [0, 0], [1, 1], PI ** 2 / 6],
    ["PRODUCT(SIN(2*PI()*x)^2)", [0, 0, 0], [1, 1, 1], 1 / 8],
    ["EXP(SUM(x)/5)", new Array(10).fill(0), new Array(10).fill(1), (5 * Math.expm1(0.2)) ** 10],
    ["1", [-1, "-SQRT(1-x^2)"], [1, "SQRT(1-x^2)"], PI],
    ["x*y*z", [0, 0, 0], [1, "1-x", "1-x-y"], 1 / 720],
    ["EXP(-x-y)", [0, "x"], ["inf", "inf"], 1 / 2],
    ["EXP(y-2*x)", [0, "-inf"], ["inf", "x"], 1],
    ["NORM.DIST(y,0.3,2e-3,FALSE)", [0, 0], [1, "1+x"], 1],
  ])("on %s from %j to %j", async (f, lower, upper, exact) => {
    expectClose(await integral(f, [lower], [upper]), exact, { rel: 1e-8 });
  });
});

describe.each(Object.entries(TRAPS))("%s", (_, trap) => {
  test.each([
    [1, 20, 1e-8],
    [2, 3, 1e-3],
  ])(
    "in %i variables, %i random cases are right to %d, or refused if they diverge",
    async (dimension, cases, relTol) => {
      const random = dice(dimension);
      for (let count = 0; count < cases; count++) {
        const { f, lower, upper, exact } = trap(random, dimension);
        if (Number.isNaN(exact)) expect((await refused(f, lower, upper, "reltol=1e-3")).message).toMatch(/diverge/);
        else expectClose(await integral(f, lower, upper, `reltol=${relTol}`), exact, { rel: relTol }, f);
      }
    },
  );
});

test("a pole at 0 on each of several infinite ranges hides no peak farther out", async () => {
  const f = "PRODUCT(NORM.DIST(LN(x),{-3,3,8},{2,0.03,0.1},FALSE)/x)";
  expectClose(await integral(f, 0, "inf", "dim=3; reltol=1e-3"), 1, { rel: 1e-3 });
});

describe("gives #N/A with the reason", () => {
  test.each([
    ["1/x", 0, 1, null, /diverge.* near x = 0/],
    ["x^-5", 0, 1, null, /diverge.* near x = 0/],
    ["1/x", -1, 1, null, /diverge/],
    ["TAN(x)", 0, 3, null, /diverge.* near x = 1.5708/],
    ["1/(x*LN(x))", 2, "inf", "reltol=0.1", /diverges.* infinity/],
    ["SIN(x)", 0, "inf", null, /oscillates/],
    ["1/(x^2+y^2)", 0, 1, "dim=2", /diverge.* near x = \(0, 0\)/],
    ["1+0.024*SUMSQ(x-0.3749934)^-2", 0, 1, "dim=4; reltol=0.01", /diverge/],
    ["SIN(x)", -1, 1, "reltol=1e-8", /set abstol/],
    ["COS(PI()*x)*y", 0, 1, "dim=2; reltol=1e-3", /set abstol/],
    ["COS(PI()*x)", 0, 1, "reltol=1e-3; method=mintov", /set abstol/],
    ["ABS(x-y)", 0, 1, "dim=2; maxevals=2000", /Raise maxevals/],
  ])("for %s from %s to %s (%s)", async (f, lower, upper, options, reason) => {
    expect(await refused(f, lower, upper, options)).toEqual({ code: "#N/A", message: expect.stringMatching(reason) });
  });
});

describe("gives #VALUE! with the remedy", () => {
  test.each([
    ["SQRT(x)", -1, 1, null, /^f: is not a finite number at x = -0/],
    ["LN(x-1e-9)", 0, 1, null, /^f: is not a finite number/],
    ["x1", 0, 1, "dim=16", /limit here is 15/],
    ["x*y", 0, 1, "dim=2; degree=11", /^degree: must be one of 7, 9, 13/],
    ["x", 0, 1, "maxevals=10", /^maxevals: .*Raise it to/],
    ["x", 0, 1, "method=mintov; singular=1", /singular does not apply/],
    ["x", 0, "inf", "method=romberg", /finite limits/],
    ["SQRT(x)", 0, 1, "method=romberg", /no finite derivative/],
    ...["ABS(x-0.3)", "MAX(x,0.5)", "IF(x<0.5,1,2)", "INT(3*x)", "ABS(x)"].map((f) => [
      f,
      0,
      1,
      "method=mintov",
      /kink or jump/,
    ]),
  ])("for %s from %s to %s (%s)", async (f, lower, upper, options, remedy) => {
    expect(await refused(f, lower, upper, options)).toEqual({
      code: "#VALUE!",
      message: expect.stringMatching(remedy),
    });
  });
});

describe.each(["mintov", "romberg"])("method=%s", (method) => {
  test.each([
    ["SIN(8*x)^2", 0, 2 * PI, PI],
    ["1+EXP(-1e6*(x-0.3)^2)", 0, 1, 1 + sqrt(PI) / 1000],
    ["ABS(x)*EXP(x)", 2, 1, -Math.exp(2)],
    ["EXP(x+y)", [[0, 0]], [[1, "1-x"]], 1],
  ])("integrates %s", async (f, lower, upper, exact) => {
    expectClose(await integral(f, lower, upper, `method=${method}`), exact, { rel: 1e-8 });
  });
});

test("a range of formulas spills, and one that diverges spoils only its own cell", async () => {
  const [row] = await call(
    "CUBINT",
    [["a*x*y", "1/(x*y)", "1e-9*ABS(x-0.3)*EXP(y)"]],
    0,
    1,
    [["a", 4]],
    "dim=2; reltol=1e-8",
  );
  expectClose(row[0], 1, { rel: 1e-8 });
  expect(row[1].code).toBe("#N/A");
  expectClose(row[2], 0.29e-9 * (Math.E - 1), { rel: 1e-8 });
});

test("output=full keeps within the budget and says that it ran out", async () => {
  const [[value, error, evaluations, method, status]] = await call(
    "CUBINT",
    "ABS(x-y)",
    0,
    1,
    null,
    "dim=2; maxevals=5000; output=full",
  );
  expectClose(value, 1 / 3, { abs: error });
  expect(evaluations).toBeLessThanOrEqual(5000);
  expect([method, status]).toEqual(["adaptive", "budget"]);
});
