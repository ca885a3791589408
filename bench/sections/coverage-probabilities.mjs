// How often a probability's stated error holds.
import { call } from "orthant/cells";
import { BODY, VARIED, callOf } from "../problems/boxes.mjs";

const small = (problems, most = 12) => problems.filter(({ upper }) => upper.length <= most);
const ofKinds = (...kinds) => small(VARIED).filter(({ kind }) => kinds.includes(kind));
const central = small(ofKinds("body", "band"), 6);

const CASES = [
  ["auto", "normal, factor and dense, 5 and 10 variables", small(BODY).filter(({ df }) => !df), "abstol=2e-4", 40],
  ["auto", "t, 0.7 to 300 df", [...small(BODY), ...ofKinds("body", "band")].filter(({ df }) => df), "abstol=2e-4", 60],
  ["auto", "far tails and thin boxes", ofKinds("tail", "opposed", "thin"), "reltol=1e-3", 100],
  ["auto", "nearly certain boxes, strong correlations", ofKinds("certain", "strong"), "reltol=1e-4", 100],
  ["sov", "all of those kinds", small(VARIED), "reltol=1e-3", 40],
  ["sovt", "normal and t, 5 and 6 variables", central, "reltol=1e-2", 100],
  ["spherical", "normal and t, 5 and 6 variables", central, "reltol=1e-2", 100],
  ["rejection", "normal and t, 5 and 6 variables", central, "reltol=3e-2", 100],
];

export default async function () {
  const rows = [];
  for (const [method, name, problems, tolerance, seeds] of CASES) {
    let held = 0;
    for (const problem of problems) {
      for (let seed = 1; seed <= seeds; seed++) {
        const [[value, error]] = await call(
          ...callOf(problem, `method=${method}; ${tolerance}; seed=${seed}; output=full`),
        );
        held += Math.abs(value - problem.p) <= error + 2e-8 * problem.p;
      }
    }
    const runs = seeds * problems.length;
    rows.push([`MVNDIST, MVTDIST: ${method}`, name, runs, `${((100 * held) / runs).toFixed(1)}%`]);
  }
  return {
    title: "Stated errors: probabilities",
    method: "The share of runs, over problems and seeds, in which the true error is within the stated 99% bound.",
    columns: ["Method", "Problem", "Runs", "Error held"],
    rows,
  };
}
