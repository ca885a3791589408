import { call } from "../../../../src/cells";
import references from "../../../fixtures/expectations/references.json";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

const unlimited = (f, cov, options) => ["MVNEXPECT", f, cov, null, null, null, null, options];
const HALF_NORMAL_MEAN = Math.sqrt(2 / Math.PI);

describe("separation of variables", () => {
  test("gives the probability in Genz's 1992 example", async () => {
    const cov = [
      [1, 3 / 5, 1 / 3],
      [3 / 5, 1, 11 / 15],
      [1 / 3, 11 / 15, 1],
    ];
    expectClose(await cell("MVNEXPECT", 1, cov, null, null, [[1, 4, 2]]), 0.82798, { abs: 1e-4 });
  });

  test.each(references.oneFactor)("correlation %f, %i variables below %f", async (rho, size, limit, mass, mean) => {
    const args = ["MVNEXPECT", "x1", rho, null, null, limit, null];
    expectClose(await cell(...args, `dim=${size}; reltol=1e-3`), mass * mean, { rel: 1e-3 });
    expectClose(await cell(...args, `dim=${size}; conditional=true`), mean, { rel: 1e-4 });
  });

  test("conditions on a box whose probability is below the smallest double", async () => {
    // The mean beyond c is c + 1/c − 2/c³ + ….
    const value = await cell("MVNEXPECT", "x2", 0.4, 0, [[50, "none"]], null, null, "conditional=true");
    expectClose(value, 0.4 * (50 + 1 / 50 - 2 / 50 ** 3), { rel: 1e-4 });
  });

  test("takes means, scales, a singular matrix and a constant", async () => {
    const cov = [
      [4, -6, 0],
      [-6, 9, 0],
      [0, 0, 0],
    ];
    const [row] = await call(
      "MVNEXPECT",
      [["x1", "x2", "x3"]],
      cov,
      [[1, 2, 3]],
      [[0, "none", 3]],
      [["none", 2, 3]],
      null,
      "conditional=true",
    );
    [1 + 2 * HALF_NORMAL_MEAN, 2 - 3 * HALF_NORMAL_MEAN, 3].forEach((mean, k) =>
      expectClose(row[k], mean, { rel: 1e-4 }),
    );
  });

  test("never takes f to a face of the box", async () => {
    const expected = -(0.5772156649015329 + Math.LN2) / 2;
    expectClose(await cell("MVNEXPECT", "LN(x)", 1, 0, 0, null, null, "conditional=true"), expected, { rel: 1e-4 });
  });

  test("an empty box gives 0, and nothing to condition on", async () => {
    expect(await cell("MVNEXPECT", "x", 1, 0, 2, 2)).toBe(0);
    expect((await refusal("MVNEXPECT", "x", 1, 0, 2, 2, null, "conditional=true")).message).toMatch(/no probability/);
    const opposed = await refusal("MVNEXPECT", "x1", -1, 0, [[1, 1]], null, null, "conditional=true; maxevals=1e4");
    expect(opposed.message).toMatch(/may not all hold/);
    expect((await refusal("MVNEXPECT", "x", 1, 0, 3, 2)).message).toMatch(/^lower.*Swap/);
  });
});

describe("without limits", () => {
  test("a fast-growing f is right, and one with no mean is refused", async () => {
    expectClose(await cell("MVNEXPECT", "EXP(x)", 9), Math.exp(4.5), { rel: 1e-4 });
    expect((await refusal(...unlimited("EXP(x^2/2)", 1, "maxevals=1e5"))).code).toBe("#N/A");
  });

  test("many correlated variables", async () => {
    expectClose(await cell(...unlimited("EXP(AVERAGE(x))", 0.2, "dim=16; reltol=1e-3")), Math.exp(0.125), {
      rel: 1e-3,
    });
  });

  test("a rare event is not lost behind a constant", async () => {
    const [[value, error]] = await call(...unlimited("1+1e6*(x>5)", 1, "maxevals=1e4; output=full"));
    expect(error).toBeGreaterThan(Math.abs(value - 1.286651571879));
  });
});

describe.each(["sobol", "random"])("spherical-radial rules on %s numbers", (generator) => {
  test.each([
    ["sr1", "2+x1-3*x2", 2],
    ["sr3", "x1^3+x1*x2+x2^2", 1.3],
    ["sr5", "x1^4+x1^2*x2^2+x2^5+x1^2", 3 + 1.18 + 1],
  ])("%s is exact for %s", async (method, f, expected) => {
    for (const size of [2, 5, 11]) {
      const options = `dim=${size}; method=${method}; generator=${generator}; reltol=1e-8; maxevals=20000`;
      expectClose(await cell(...unlimited(f, 0.3, options)), expected, { rel: 1e-12 });
    }
  });

  test.each(["sr1", "sr3", "sr5"])("%s is unbiased beyond its degree, and its error holds", async (method) => {
    let [held, mean, bound] = [0, 0, 0];
    const runs = 40;
    for (let seed = 1; seed <= runs; seed++) {
      const options = `dim=5; method=${method}; generator=${generator}; seed=${seed}; maxevals=7000; output=full`;
      const [[value, error]] = await call(...unlimited("ABS(x5)", 0, options));
      held += Math.abs(value - HALF_NORMAL_MEAN) <= error;
      mean += value / runs;
      bound += error / runs;
    }
    expect(held).toBeGreaterThanOrEqual(runs - 2);
    expectClose(mean, HALF_NORMAL_MEAN, { abs: (1.3 * bound) / Math.sqrt(runs) });
  });
});

test("a spherical-radial rule takes limits, and evaluates f only within them", async () => {
  const value = await cell("MVNEXPECT", "SQRT(x)^2", 1, 0, 0, null, null, "method=sr3; conditional=true; reltol=0.02");
  expectClose(value, HALF_NORMAL_MEAN, { rel: 0.02 });
});

test("a rule too large for the budget says what it needs", async () => {
  const { message } = await refusal(...unlimited("x1", 0, "dim=360; method=sr5; maxevals=1e6"));
  expect(message).toMatch(/^maxevals.*2,073,600/);
});

test.each([
  ["nearly linear", [0.01, -0.005, 10, 0.5], 131.78707],
  ["nonlinear", [0.04, 0.0222, -1500, 7], 130.71241],
])("Genz's 360-month mortgage security, %s", async (_, constants, expected) => {
  const f =
    "LET(month, SEQUENCE(360), rate, 0.007*EXP(0.02*CUMSUM(x)-0.0002*month), prepaid, ka+kb*ATAN(kc*rate+kd), " +
    "annuity, (1-1.007^(month-361))*1.007/0.007, decay, (1-prepaid)/(1+rate), " +
    "SUM((1-prepaid+prepaid*annuity)*CUMPROD(decay)/decay)/1.007)";
  const params = ["ka", "kb", "kc", "kd"].map((name, i) => [name, constants[i]]);
  const value = await cell("MVNEXPECT", f, 0, null, null, null, params, "dim=360; method=sr3; abstol=0.01");
  expectClose(value, expected, { abs: 0.01 });
});
