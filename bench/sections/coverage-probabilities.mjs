// How often a probability's stated error holds.
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";
import { BODY, VARIED, callOf } from "../problems/boxes.mjs";

const small = (problems, most = 12) => problems.filter(({ upper }) => upper.length <= most);
const ofKinds = (...kinds) => small(VARIED).filter(({ kind }) => kinds.includes(kind));
const central = small(ofKinds("body", "band"), 6);

const CASES = [
  ["auto", "normal, factor and dense, 5 and 10 variables", small(BODY).filter(({ df }) => !df), "abstol=2e-4", 40],
  ["auto", "t, 0.7 to 300 df", [...small(BODY), ...ofKinds("body", "band")].filter(({ df }) => df), "abstol=2e-4", 60],
  ["auto", "far tails and thin boxes", ofKinds("tail", "opposed", "thin", "slivers", "scattered"), "reltol=1e-3", 100],
  ["auto", "nearly certain boxes, strong correlations", ofKinds("certain", "strong"), "reltol=1e-4", 100],
  ["sov", "all of those kinds", small(VARIED), "reltol=1e-3", 40],
  ["sovt", "normal and t, 5 and 6 variables", central, "reltol=1e-2", 100],
  ["spherical", "normal and t, 5 and 6 variables", central, "reltol=1e-2", 100],
  ["rejection", "normal and t, 5 and 6 variables", central, "reltol=3e-2", 100],
];

/** The references are right to a relative 2e-8. */
async function probability(problem, options) {
  const [[value, error]] = await call(...callOf(problem, `${options}; output=full`));
  return { value, error: error + 2e-8 * problem.p, truth: problem.p };
}

/** With a one-sided problem's limits taken as minus the means, the common limit that gives its probability is 0. */
async function quantile({ p, corr, df, lower, upper }, options) {
  const [tail, limits] = upper[0] === null ? ["upper", lower] : ["lower", upper];
  const mean = [limits.map((limit) => -limit)];
  const [[value, error]] = await call("MVTINV", p, corr, df ?? "inf", tail, mean, `${options}; output=full`);
  return { value, error, truth: 0 };
}

const isOpen = (limits) => limits.every((limit) => limit === null);
const oneSided = (...kinds) => ofKinds(...kinds).filter(({ lower, upper }) => isOpen(lower) || isOpen(upper));

const QUANTILE_CASES = [
  ["auto", "normal and t, 5 to 12 variables", oneSided("body", "strong"), "abstol=1e-3", 50],
  ["auto", "far tails", oneSided("tail"), "abstol=1e-2", 75],
];

export default async function () {
  const rows = [];
  for (const [functions, cases, estimate] of [
    ["MVNDIST, MVTDIST", CASES, probability],
    ["MVNINV, MVTINV", QUANTILE_CASES, quantile],
  ]) {
    for (const [method, name, problems, tolerance, seeds] of cases) {
      const run = (seed) =>
        Promise.all(problems.map((problem) => estimate(problem, `method=${method}; ${tolerance}; seed=${seed}`)));
      rows.push(await coverageRow(`${functions}: ${method}`, name, seeds, run));
    }
  }
  return {
    title: "Probabilities and quantiles",
    method: "The share of runs, over problems and seeds, in which the true error is within the stated 99% bound.",
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
