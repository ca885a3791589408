// MVNDIST and MVTDIST beside R's mvtnorm and SciPy: speed at one tolerance, accuracy in the tails, and memory.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { call } from "orthant/cells";
import { BODY, VARIED, callOf } from "../problems/boxes.mjs";
import { mean, pythonWith, runPeer, significant } from "../support.mjs";

const ABSTOL = 1e-4;

/** Each problem under several seeds, after as many to warm up. */
async function timeOurs(problems, options, seeds) {
  const runs = [];
  for (let seed = 1; seed <= 2 * seeds; seed++) {
    for (const problem of problems) {
      const args = callOf(problem, `${options}; seed=${seed}; output=full`);
      const start = performance.now();
      const [[value, , , method, status]] = await call(...args);
      if (seed > seeds) runs.push({ problem, ms: performance.now() - start, value, method, status });
    }
  }
  return runs;
}

/** mvtnorm takes every problem, and SciPy the normal ones: its t takes no tolerance. */
function runPeers(problems, request) {
  const normal = problems.filter(({ df }) => !df);
  const paired = ({ version, results }, some) => ({
    version,
    runs: results.map((run, i) => ({ ...run, problem: some[i] })),
  });
  return [
    paired(runPeer("Rscript", "mvtnorm.R", { ...request, problems }), problems),
    paired(runPeer(pythonWith("scipy"), "scipy_boxes.py", { ...request, problems: normal }), normal),
  ];
}

const familyOf = ({ kind, df, upper }) => `${df ? "t" : "normal"}, ${kind}|${upper.length}`;
const meanTime = (runs) => mean(runs.map(({ ms }) => ms));
const typicalError = (runs) => Math.sqrt(mean(runs.map(({ value, problem }) => (value - problem.p) ** 2)));

async function speed() {
  const [r, scipy] = runPeers(BODY, { abstol: ABSTOL, reltol: 0, maxpts: 2e7 });
  // Until the engine has compiled the hot code, a small problem takes up to twice as long.
  await timeOurs(
    BODY.filter(({ upper }) => upper.length <= 10),
    `abstol=${ABSTOL}`,
    20,
  );
  const rows = [];
  for (const family of new Set(BODY.map(familyOf))) {
    const problems = BODY.filter((problem) => familyOf(problem) === family);
    const ours = await timeOurs(problems, `abstol=${ABSTOL}`, problems[0].upper.length > 20 ? 3 : 20);
    const peers = [r, scipy].map(({ runs }) => runs.filter(({ problem }) => problems.includes(problem)));
    const fastest = Math.min(...peers.filter((runs) => runs.length > 0).map(meanTime));
    const shown = (runs) =>
      runs.length > 0 ? `${significant(meanTime(runs))} (${significant(typicalError(runs), 1)})` : "–";
    rows.push([
      ...family.split("|"),
      shown(ours),
      ...peers.map(shown),
      `**${significant(fastest / meanTime(ours))}×**`,
    ]);
  }
  const doubt = (most) =>
    significant(Math.max(...BODY.filter(({ upper }) => upper.length <= most).map(({ se }) => se)), 1);
  return {
    title: "Multivariate probabilities",
    method:
      `Mean milliseconds a problem at an absolute tolerance of 1e-4, with the root mean square true error in brackets, beside mvtnorm ${r.version} and SciPy ${scipy.version}. ` +
      "Ours is a whole cell call, once warm: the first hundred calls in a process take up to twice as long. Half the problems have two-sided limits. Factor correlations have three factors, which Orthant finds and uses " +
      "above 15 variables; dense ones are sample correlations, with no structure to use. " +
      `The dense references have a standard error of up to ${doubt(20)} at 20 variables and ${doubt(100)} at 100.`,
    columns: ["Correlations", "Variables", "Orthant", "mvtnorm", "SciPy", "Against the faster"],
    rows,
  };
}

async function tails() {
  const problems = VARIED.filter(({ p, df }) => p < 1e-6 && Number.isInteger(df ?? 0));
  const peers = runPeers(problems, { abstol: 0, reltol: 1e-3, maxpts: 5e5 });
  const sides = [await timeOurs(problems, "reltol=1e-3", 1), ...peers.map(({ runs }) => runs)];
  const shown = (run) =>
    run ? `${significant(Math.abs(run.value / run.problem.p - 1), 1)} in ${significant(run.ms)} ms` : "–";
  return {
    title: "Far tails",
    method:
      "Relative error against quadrature over two factors. Orthant and mvtnorm (500,000 points) are asked for 0.1%; SciPy has no relative tolerance and runs on its defaults. " +
      "An error of 1 is an answer of 0, or next to it.",
    columns: ["Box", "Variables", "Probability", "Orthant", "mvtnorm", "SciPy"],
    rows: problems.map((problem) => [
      `${problem.kind}${problem.df ? `, t with ${problem.df} df` : ""}`,
      problem.upper.length,
      significant(problem.p),
      ...sides.map((runs) => shown(runs.find((run) => run.problem === problem))),
    ]),
  };
}

async function methods() {
  const names = ["auto", "sov", "adaptive", "sovt", "spherical", "rejection"];
  const five = BODY.find(({ kind, upper }) => kind === "dense" && upper.length === 5);
  const four = {
    ...five,
    corr: five.corr.slice(1).map((row) => row.slice(1)),
    lower: five.lower.slice(1),
    upper: five.upper.slice(1),
  };
  const cases = [
    ["normal, 4 variables", four, 1e-7],
    ["normal, 5 variables", five, 1e-3],
    ["normal, 10 variables", BODY.find(({ kind, upper }) => kind === "dense" && upper.length === 10), 1e-3],
    ["t, 5 variables", BODY.find(({ df }) => df), 1e-3],
  ];
  const rows = [];
  for (const [name, problem, abstol] of cases) {
    const row = [name, abstol.toExponential()];
    for (const method of abstol < 1e-4 ? names.slice(0, 3) : names) {
      const runs = await timeOurs([problem], `abstol=${abstol}; method=${method}`, 2);
      row.push(runs.every(({ status }) => status === "ok") ? significant(meanTime(runs)) : "missed");
    }
    rows.push([...row, "–", "–", "–"].slice(0, names.length + 2));
  }
  return {
    title: "The probability methods",
    method: "Milliseconds for each `method=` on one problem.",
    columns: ["Problem", "abstol", ...names],
    rows,
  };
}

function largest() {
  const script = fileURLToPath(new URL("../problems/largest-box.mjs", import.meta.url));
  const rows = ["factor", "dense"].map((kind) => {
    const { ms, megabytes, method, status } = JSON.parse(
      execFileSync(process.execPath, [script, kind], { encoding: "utf8" }),
    );
    return [kind, `${method} (${status})`, significant(ms / 1000), Math.round(megabytes)];
  });
  return {
    title: "1,000 variables",
    method:
      "One call at the default tolerance in a new process. Memory is the whole process's peak, Node and the input included.",
    columns: ["Correlations", "Method", "Seconds", "Peak MB"],
    rows,
  };
}

export default async function () {
  return [await speed(), await tails(), await methods(), largest()];
}
