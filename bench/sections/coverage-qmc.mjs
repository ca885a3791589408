// How often the stated error of QMCINT and its relatives holds.
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";

const RUNS = 200;
const HALF_PI = Math.PI / 2;

// A name, the function, its arguments up to params, its options, and the exact value of its first result,
// then for a slow problem its share of the seeds.
const PROBLEMS = [
  ["Smooth, 5 variables", "QMCINT", ["EXP(SUM(x))", 0, 1], "dim=5; reltol=1e-3", (Math.E - 1) ** 5],
  ["Kinks, 8 variables", "QMCINT", ["PRODUCT(ABS(4*x-2))", 0, 1], "dim=8; abstol=0.02", 1],
  ["Kinks, 20 variables", "QMCINT", ["PRODUCT(ABS(4*x-2))", 0, 1], "dim=20; abstol=0.5", 1, 1 / 4],
  ["A corner peak, 6 variables", "QMCINT", ["(1+SUM(x))^-7", 0, 1], "dim=6; reltol=1e-3", 1 / 5040],
  ["A step beside a grid line", "QMCINT", ["x+(x<0.50001)", 0, 1], "reltol=1e-3", 1.00001],
  ["A disc's indicator", "QMCINT", ["x^2+y^2<1", 0, 1], "dim=2; reltol=3e-3", HALF_PI / 2],
  ["An event of probability 1/6,000", "QMCINT", ["SUM(x)>2.9", 0, 1], "dim=3; abstol=1e-3", 1e-3 / 6],
  [
    "A spike 1e-5 wide on a slope",
    "QMCINT",
    ["x+EXP(-((x-0.3)/1e-5)^2)", 0, 1],
    "reltol=1e-3",
    0.5 + 1e-5 * Math.sqrt(Math.PI),
  ],
  ["A singular end, x^-0.5", "QMCINT", ["x^-0.5", 0, 1], "reltol=0.1", 2],
  ["Lognormal, 8 variables", "QMCINT", ["EXP(0.4*SUM(NORMSINV(x)))", 0, 1], "dim=8; reltol=0.03", Math.exp(0.64)],
  ["A density with mean 100, whole line", "QMCINT", ["NORM.DIST(x,100,1,FALSE)", "none", "none"], "reltol=1e-3", 1],
  ["QMCCV, 2 variables", "QMCCV", ["EXP(x*y)", [["x*y", 0.25]], 0, 1], "dim=2; abstol=1e-4", 1.3179021514544038],
  ["QMCRATIO, a tail mean", "QMCRATIO", ["x*(x+y>1.5)", "x+y>1.5", 0, 1], "dim=2; reltol=0.02", 5 / 6],
  ["SOBOLINDEX, 3 variables", "SOBOLINDEX", ["PRODUCT(x)", 0, 1], "dim=3; abstol=0.02", 9 / 37],
];
const METHODS = [
  ["Replicates, Sobol'", "generator=sobol"],
  ["Replicates, lattice", "generator=lattice"],
  ["Guaranteed, Walsh", "method=guaranteed"],
  ["Guaranteed, Fourier", "method=guaranteed; generator=lattice"],
];

export default async function () {
  const rows = [];
  for (const [method, choice] of METHODS) {
    for (const [problem, name, args, options, truth, share = 1] of PROBLEMS) {
      const run = async (seed) => {
        const settings = `${options}; ${choice}; seed=${seed}; maxevals=3e5; output=full`;
        const [[value, error, , , status]] = await call(name, ...args, null, settings);
        return status === "ok" ? { value, error, truth } : [];
      };
      rows.push(await coverageRow(method, problem, share * RUNS, run));
    }
  }
  return {
    title: "Quasi-Monte Carlo integrals",
    method: `${RUNS} seeds a row (a quarter as many in 20 variables) at the default confidence of 0.99, against closed forms. Only runs that answered within 300,000 evaluations are counted; the others give #N/A.`,
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
