// How often the stated 99% error of MCINT and MVNEXPECT holds. Every true value is a closed form.
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";

const RUNS = 200;
const NORMAL_DENSITY_AT_2 = 0.05399096651318806;
const NORMAL_TAIL = { 1: 0.15865525393145707, 2: 0.02275013194817921, 4: 3.167124183311998e-5 };

// Problem, formula, variables, integral over the unit cube, tolerance.
const INTEGRALS = [
  ["smooth, 4 variables", "4*x1*x3^2*EXP(2*x1*x3)/(1+x2+x4)^2", 4, 2 * Math.log(4 / 3), 0.03],
  ["a step, 1 variable", "x<0.3", 1, 0.3, 0.03],
  ["inside a ball, 3 variables", "SUMSQ(x)<1", 3, Math.PI / 6, 0.02],
  ["a corner of volume 0.0013", "SUM(x)<0.2", 3, 0.008 / 6, 0.3],
  ["an event of 1 in 100,000", "(x1>0.999)*(x2>0.99)", 2, 1e-5, 0.3],
  ["infinite variance", "1/SQRT(x1*x2)", 2, 4, 0.03],
];

// Problem, formula, correlation, upper limits, options, expectation.
const EXPECTATIONS = [
  ["lognormal, 6 variables", "EXP(AVERAGE(x))", 0.4, null, "dim=6; reltol=0.02", Math.exp(0.25)],
  ["a kink, 3 variables", "MAX(x1-x2,0)", 0.5, null, "dim=3; reltol=0.02", 1 / Math.sqrt(2 * Math.PI)],
  ["a jump, 3 variables", "x1-x3>1", 0.5, null, "dim=3; reltol=0.05", NORMAL_TAIL[1]],
  ["an event of 1 in 30,000", "x1-x2>4", 0.5, null, "dim=2; reltol=0.3", NORMAL_TAIL[4]],
  [
    "expected shortfall",
    "x2",
    0.46,
    [[-2, "none"]],
    "conditional=true; reltol=0.02",
    (-0.46 * NORMAL_DENSITY_AT_2) / NORMAL_TAIL[2],
  ],
];

const EXPECTATION_METHODS = [
  ["separation of variables", ""],
  ...["sr1", "sr3", "sr5"].flatMap((method) => [
    [`${method}, quasi-random`, `method=${method}`],
    [`${method}, random`, `method=${method}; generator=random`],
  ]),
];

function row(method, problem, truth, args, options) {
  return coverageRow(method, problem, RUNS, async (seed) => {
    const [[value, error]] = await call(...args, `${options}; seed=${seed}; maxevals=20000; output=full`);
    return { value, error, truth };
  });
}

export default async function () {
  const rows = [];
  for (const method of ["stratified", "crude"]) {
    for (const [problem, f, dimension, truth, relTol] of INTEGRALS) {
      const options = `method=${method}; dim=${dimension}; reltol=${relTol}`;
      rows.push(await row(`MCINT ${method}`, problem, truth, ["MCINT", f, 0, 1, null], options));
    }
  }
  for (const [name, method] of EXPECTATION_METHODS) {
    for (const [problem, f, cov, upper, options, truth] of EXPECTATIONS) {
      const args = ["MVNEXPECT", f, cov, null, null, upper, null];
      rows.push(await row(`MVNEXPECT ${name}`, problem, truth, args, `${options}; ${method}`));
    }
  }
  return {
    title: "Monte Carlo integrals and normal expectations",
    method:
      `Seeds 1 to ${RUNS}, at the default confidence of 99%, against closed forms. Tolerances are loose and the budget ` +
      "is 20,000 evaluations, since small samples are the hardest on an error bound. Runs that miss their tolerance count too, if they state an error.",
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
