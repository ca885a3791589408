import { call } from "../../../src/cells";
import { evaluate } from "../../../src/cells/evaluate";
import { finish, isBatch } from "../../../src/numerics/computation";
import { GENERATORS } from "../../../src/numerics/points/sampling";
import { cell, refusal } from "../../support/cells";
import { expectClose } from "../../support/close";

const ROOT_PI = Math.sqrt(Math.PI);
const METHODS = ["method=replicates", "generator=lattice", "method=guaranteed", "method=guaranteed; generator=lattice"];

async function full(name, args, options) {
  const [[value, error, evaluations, method, status]] = await call(name, ...args, null, `${options}; output=full`);
  return { value, error, evaluations, method, status };
}

async function expectIntegral(args, options, exact, rel = 1e-4) {
  const { value, status } = await full("QMCINT", args, options);
  expect(status).toBe("ok");
  // A 99% bound may miss by a little.
  expectClose(value, exact, { rel: 1.5 * rel, abs: 1e-6 });
}

describe("QMCINT", () => {
  test.each(METHODS)("integrates smooth, kinked and jumping formulas with %s", async (method) => {
    const options = `dim=4; reltol=1e-3; ${method}`;
    await expectIntegral(["EXP(SUM(x))", 0, 1], options, (Math.E - 1) ** 4, 1e-3);
    await expectIntegral(["EXP(-SUM(ABS(x)))", -1, 2], options, (2 - Math.exp(-1) - Math.exp(-2)) ** 4, 1e-3);
    await expectIntegral(["IF(x1>0.3, 0, x2*x3*x4)", 0, 1], options, 0.3 / 8, 1e-3);
  });

  test.each(METHODS)("finds the mass in a corner within a small budget with %s", async (method) => {
    // ∫ (1 + Σx)^−(d + 1) over the unit cube is 1/(d + 1)!.
    const options = `reltol=1e-3; maxevals=6e5; ${method}`;
    for (const [args, dimension, exact] of [
      [["(1+SUM(x))^-9", 0, 1], 8, 1 / 362880],
      [["-(1+SUM(2-x))^-7", 1, 2], 6, -1 / 5040],
      [
        ["EXP(SUMPRODUCT({9,-9,7,-7,0},x))", 0, 1],
        5,
        ((2 * Math.sinh(4.5)) / 9) ** 2 * ((2 * Math.sinh(3.5)) / 7) ** 2,
      ],
    ]) {
      const { value, status } = await full("QMCINT", args, `dim=${dimension}; ${options}`);
      expect(status).toBe("ok");
      expectClose(value, exact, { rel: 1.5e-3 });
    }
  });

  test("does not starve a second peak of points for the sake of a corner", async () => {
    const [first, second] = [4, 15].map((rate) => (-Math.expm1(-rate) / rate) ** 4);
    await expectIntegral(["EXP(-4*SUM(x))+2*EXP(15*SUM(x-1))", 0, 1], "dim=4; reltol=1e-3", first + 2 * second, 1e-3);
  });

  test("holds its error on a heavy tail whose values a folded lattice gives twice", async () => {
    const runs = [];
    for (let seed = 1; seed <= 30; seed++) {
      const options = `dim=30; abstol=2; method=guaranteed; generator=lattice; maxevals=1.4e5; seed=${seed}`;
      runs.push(await full("QMCINT", ["PRODUCT(ABS(4*x-2))", 0, 1], options));
    }
    expect(runs.filter(({ value, error }) => Math.abs(value - 1) > error)).toEqual([]);
  });

  test.each(GENERATORS)("runs on %s points", (generator) =>
    expectIntegral(["x*y+z", 0, 1], `dim=3; reltol=1e-2; generator=${generator}`, 0.75, 1e-2),
  );

  test.each([
    ["reversed limits", "x", 2, 0, -2],
    ["equal limits", "1/x", 0, 0, 0],
    ["a reversed infinite range", "EXP(-x)", "inf", 1, -Math.exp(-1)],
    ["a heavy tail", "1/(1+x^2)", "none", "none", Math.PI],
    ["a triangle", "x*y", 0, [[2, "x"]], 2],
    ["a ball", "1", 0, [[1, "SQRT(1-x^2)", "SQRT(1-x^2-y^2)"]], Math.PI / 6],
    ["a variable limit against an infinite one", "EXP(-y)", [[0, "x1"]], [[1, "inf"]], 1 - Math.exp(-1)],
    ["a constant formula as a limit", "SIN(x)", 0, "PI()", 2],
    ["labelled limits", "x*y", [["Lower", 0, 0]], [["Upper"], [1], [2]], 1],
    ["a peak far from the finite limit", "EXP(-x^2)", "-inf", 40, ROOT_PI],
    ["a density with mean 100", "NORM.DIST(x,100,1,FALSE)", "-inf", "inf", 1],
    ["a density far out on a half line", "NORM.DIST(x,5e6,20,FALSE)", 0, "inf", 1],
    ["a peak between huge limits", "EXP(-SUMSQ(x-3))", 1e6, [[-1e6, -1e4]], Math.PI],
    ["a density at the end of a long range", "NORM.DIST(x,0.3,0.2,FALSE)", -1000, 0.5, 0.8413447460685429],
    ["a polynomial over a long range", "x^2", 0, 300, 9e6],
    ["a tiny scale", "1e7*EXP(-1e7*x)", 0, "inf", 1],
    [
      "far peaks in three variables",
      "PRODUCT(NORM.DIST(x,{100,-3000,7},{1,5,0.01},FALSE))",
      "-inf",
      [["inf", "inf", "inf"]],
      1,
    ],
    ["two peaks", "NORM.DIST(x,0,1,FALSE)+0.1*NORM.DIST(x,60,1,FALSE)", "-inf", "inf", 1.1],
    ["a part that overflows", "EXP(x)*NORM.S.DIST(x,FALSE)", "-inf", "inf", Math.exp(0.5)],
    ["a zero integral", "SIN(x)", 0, 2 * Math.PI, 0],
  ])("integrates %s", (_, f, lower, upper, exact) => expectIntegral([f, lower, upper], "", exact));

  test.each([
    ["2.5", 5],
    ["0", 0],
    ["x-x", 0],
    ["IF(x>3,1,0)", 0],
    ["SIN(x)^2+COS(x)^2", 2],
  ])("answers for the constant %s", async (f, exact) => {
    const { value, evaluations, status } = await full("QMCINT", [f, 0, 2], "");
    expect([status, evaluations < 1e6]).toEqual(["ok", true]);
    expectClose(value, exact, { rel: 1e-13 });
  });

  describe.each(["method=replicates", "method=guaranteed"])("with %s", (method) => {
    test.each([
      ["an event that no point hits", "1e6*(x>0.99999999)", 0, 1, 0.01],
      ["a rare jump on a slope", "x+1e5*(x>0.9999999)", 0, 1, 0.51],
      ["a narrow peak on a slope", "x+NORM.DIST(x,0.3,1e-8,FALSE)", 0, 1, 1.5],
      ["a small far peak", "EXP(-x^2)+0.01*NORM.DIST(x,1e5,1,FALSE)", "-inf", "inf", ROOT_PI + 0.01],
      ["a strong singularity", "1e-9*x^-0.99999", 0, 1, 1e-4],
    ])("does not pass over %s", async (_, f, lower, upper, exact) => {
      const { value, error, status } = await full("QMCINT", [f, lower, upper], `${method}; maxevals=1e5`);
      expect(status).not.toBe("ok");
      if (typeof error === "number") expect(error).toBeGreaterThan(Math.abs(value - exact));
    });

    test.each([
      ["1/x", 0, 1],
      ["1+1e-9/x", 0, 1],
      ["1/x", -1, 1],
      ["1/x", 1, "inf"],
      ["1", 0, "inf"],
      ["x/(1+x^2)", "-inf", "inf"],
      ["SIN(x)", 0, "inf"],
    ])("refuses the divergent %s from %s to %s", async (f, lower, upper) => {
      expect((await refusal("QMCINT", f, lower, upper, null, `${method}; maxevals=1e5`)).code).toBe("#N/A");
    });

    test.each([
      ["x+(x<0.50001)", 1.00001],
      ["x+EXP(-((x-0.3)/1e-5)^2)", 0.5 + 1e-5 * ROOT_PI],
      ["x>0.9999", 1e-4],
      ["EXP(NORMSINV(x))", Math.exp(0.5)],
    ])("states an error that holds for %s", async (f, exact) => {
      let held = 0;
      for (let seed = 1; seed <= 100; seed++) {
        const { value, error } = await full(
          "QMCINT",
          [f, 0, 1],
          `${method}; points=${method.includes("guar") ? 2048 : 128}; seed=${seed}`,
        );
        held += Math.abs(value - exact) <= error;
      }
      expect(held).toBeGreaterThanOrEqual(98);
    });
  });

  test("spills a range of formulas, with params", async () => {
    const params = [
      ["Name", "Value", null],
      ["k", 2, null],
      [0, 0, 0],
      ["w", "1", "300%"],
    ];
    const rows = await call(
      "QMCINT",
      [
        ["k*x1", "SUMPRODUCT(w,x)"],
        [1, "x1*x2"],
      ],
      0,
      [[1, 1]],
      params,
    );
    rows.flat().forEach((value, i) => expectClose(value, [1, 2, 1, 0.25][i], { rel: 2e-4 }));
    expect(rows.map((row) => row.length)).toEqual([2, 2]);
  });

  test("points= fixes the sample, and maxevals is never passed", async () => {
    expect((await full("QMCINT", ["x", 0, 1], "points=1000; replicates=5")).evaluations).toBe(5000);
    for (const method of METHODS) {
      const { evaluations, status } = await full(
        "QMCINT",
        ["(x>0.3)*EXP(-x)", 0, "inf"],
        `${method}; reltol=1e-9; maxevals=50000`,
      );
      expect([status, evaluations <= 50_000]).toEqual(["budget", true]);
    }
  });

  test("the cubic map makes a smooth integrand periodic", async () => {
    const errorWith = async (map) =>
      (await full("QMCINT", ["EXP(x*y)", 0, 1], `dim=2; generator=lattice; points=4096; periodize=${map}`)).error;
    expect(await errorWith("cubic")).toBeLessThan((await errorWith("none")) / 100);
  });

  test("gives the same bits when replicates run elsewhere, in another order", async () => {
    const request = { name: "QMCINT", args: ["EXP(x*y)*(x>y)", 0, [[1, 1]]] };
    const computation = evaluate(request);
    let step = computation.next();
    while (!step.done) {
      const batch = isBatch(step.value) && step.value;
      const results =
        batch && Array.from({ length: batch.tasks }, (_, i) => finish(batch.run(batch.tasks - 1 - i))).reverse();
      step = computation.next(results || undefined);
    }
    expect(step.value).toEqual(await call(request.name, ...request.args));
  });

  test("ignores workbook settings that the guaranteed method cannot use", () => {
    const args = ["x", 0, 1, null, "method=guaranteed; output=full"];
    for (const settings of [{ generator: "halton" }, { generator: "sobol", randomize: "owen" }])
      expect(finish(evaluate({ name: "QMCINT", args, settings }))[0].slice(3)).toEqual([
        "guaranteed (Walsh, sobol)",
        "ok",
      ]);
  });

  test.each([
    [["x", 0, [[1, "y"]]], /^upper, row 1, column 2: .*no variable "y"/],
    [["x", 0, "ifn"], /^upper: .*"ifn"/],
    [["x", [[0, 0]], [[1, 1, 1]]], /^upper: has 3 limits/],
    [["x", 0, [[1, null, 1]]], /^upper, row 1, column 2: is blank/],
    [["x", 0, [[1, 1]], null, "dim=3"], /dim gives 3/],
    [["x", 0, [new Array(4097).fill(1)]], /4,096/],
    [[true, 0, 1], /^f: must be a formula/],
    [
      [
        "x",
        0,
        1,
        [
          ["k", 1],
          ["K", 2],
        ],
      ],
      /given twice/,
    ],
    [["x", 0, 1, [["k", "two"]]], /^params, row 1, column 2/],
    [["x", 0, 1, [["a b", 1]]], /not a name/],
    [
      [
        "MAX(x-k)",
        0,
        1,
        [
          ["k", 2, 0],
          ["w", 1, 3],
        ],
      ],
      /^params, row 1, column 3: .*blanks/,
    ],
    [["1e308", 0, 10], /^f: /],
    [["x", 0, 1, null, "randomize=none"], /^randomize/],
    [["x", 0, 1, null, "replicates=1"], /^replicates/],
    [["x", 0, 1, null, "method=guaranteed; generator=halton"], /sobol, niederreiter, lattice/],
    [["x", 0, 1, null, "method=guaranteed; points=3000"], /power of 2/],
  ])("bad input %# names the argument", async (args, message) => {
    expect(await refusal("QMCINT", ...args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
  });
});

describe.each(["method=replicates", "method=guaranteed"])("with %s", (method) => {
  test("QMCCV finds a control's multiple and cuts the error", async () => {
    const [f, options] = ["3*(x+y>1.2)+0.01*x", `dim=2; points=4096; ${method}`];
    const plain = await full("QMCINT", [f, 0, 1], options);
    const controls = [
      ["Control", "Integral"],
      ["x+y>1.2", 0.32],
      ["2*(x+y>1.2)", 0.64],
      ["1", 1],
    ];
    const helped = await full("QMCCV", [f, controls, 0, 1], options);
    expect(helped.error).toBeLessThan(plain.error / 20);
    expectClose(helped.value, 0.965, { abs: helped.error });
  });

  test("QMCRATIO meets its tolerance on the ratio, however small the integrals", async () => {
    const ratio = await cell("QMCRATIO", "1e-12*x*EXP(-x)", "1e-12*EXP(-x)", 2, "inf", null, method);
    expectClose(ratio, 3, { rel: 1e-4 });
  });

  test("QMCRATIO refuses a divisor that may be 0", async () => {
    const { code, message } = await refusal("QMCRATIO", "1", "x", -1, 1, null, `${method}; maxevals=1e5`);
    expect([code, message]).toEqual(["#N/A", expect.stringMatching(/cannot be told from 0/)]);
  });

  test("SOBOLINDEX gives Ishigami's indices, whatever the mean, and 0 for an unused variable", async () => {
    const [first, second, joint] = [(1 + 0.02 * Math.PI ** 4) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
    const exact = [first, first + joint, second, second, 0, joint, 0, 0].map((part) => part / (first + second + joint));
    const f = "1e6+SIN(x1)+7*SIN(x2)^2+0.1*x3^4*SIN(x1)";
    const rows = await call("SOBOLINDEX", f, -Math.PI, Math.PI, null, `dim=4; abstol=5e-3; ${method}`);
    expect(rows).toHaveLength(4);
    rows.flat().forEach((index, i) => expectClose(index, exact[i], { abs: 5e-3 }));
  });
});

test.each([
  ["QMCCV", ["EXP(x)", [["x", 0.6]], 0, 1], /^controls: control 1 integrates to about 0.5 /],
  ["QMCCV", ["x", "x", 0, 1], /^controls: .*two cells/],
  ["QMCCV", ["x", [["2x", 1]], 0, 1], /^controls, row 1, column 1: at character 2/],
  ["QMCRATIO", ["x", "SQRT(-x)", 0, 1], /^g: is not a finite number/],
  ["SOBOLINDEX", ["3", 0, 1], /^f: is constant/],
  ["SOBOLINDEX", ["x", 0, "inf"], /^upper: must be finite/],
])("%s refuses bad input %#", async (name, args, message) => {
  expect((await refusal(name, ...args)).message).toMatch(message);
});
