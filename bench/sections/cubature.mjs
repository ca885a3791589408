// CUBINT beside scipy.integrate.cubature on Genz's six families.
import { call } from "orthant/cells";
import { bestTime, mean, pythonWith, runPeer, significant } from "../support.mjs";

const DIMENSIONS = [2, 3, 4, 5];
const PROBLEMS_EACH = 3;
const PEER_SECONDS = 0.5;

const product = (factors) => factors.reduce((all, factor) => all * factor, 1);
const sum = (terms) => terms.reduce((all, term) => all + term, 0);

/** ∫ (start + a·x)^−power over the unit cube. */
function cornerPeak([first, ...rest], start, power) {
  if (first === undefined) return start ** -power;
  return (cornerPeak(rest, start, power - 1) - cornerPeak(rest, start + first, power - 1)) / (first * (power - 1));
}

/** ∫ exp(−t²) from 0 to z, by its series of positive terms. */
function bellArea(z) {
  let total = 0;
  for (let term = z, n = 1; term > 1e-18 * total; term *= (2 * z * z) / (n += 2)) total += term;
  return total * Math.exp(-z * z);
}

// `difficulty` is the sum of the coefficients a.
const FAMILIES = {
  oscillatory: {
    difficulty: 9,
    formula: (a, u) => `COS(2*PI()*${u[0]}+SUMPRODUCT({${a}},x))`,
    exact: (a, u) => Math.cos(2 * Math.PI * u[0] + sum(a) / 2) * product(a.map((c) => (2 * Math.sin(c / 2)) / c)),
  },
  "product peak": {
    difficulty: 7.25,
    formula: (a, u) => `1/PRODUCT({${a}}^-2+(x-{${u}})^2)`,
    exact: (a, u) => product(a.map((c, j) => c * (Math.atan(c * (1 - u[j])) + Math.atan(c * u[j])))),
  },
  "corner peak": {
    difficulty: 1.85,
    formula: (a) => `(1+SUMPRODUCT({${a}},x))^-${a.length + 1}`,
    exact: (a) => cornerPeak(a, 1, a.length + 1),
  },
  Gaussian: {
    difficulty: 7.03,
    formula: (a, u) => `EXP(-SUMSQ({${a}}*(x-{${u}})))`,
    exact: (a, u) => product(a.map((c, j) => (bellArea(c * (1 - u[j])) + bellArea(c * u[j])) / c)),
  },
  continuous: {
    difficulty: 20.4,
    relTol: 1e-4,
    formula: (a, u) => `EXP(-SUM({${a}}*ABS(x-{${u}})))`,
    exact: (a, u) => product(a.map((c, j) => (2 - Math.exp(-c * u[j]) - Math.exp(-c * (1 - u[j]))) / c)),
  },
  discontinuous: {
    difficulty: 4.3,
    relTol: 1e-4,
    formula: (a, u) => `EXP(SUMPRODUCT({${a}},x))*(x1<${u[0]})*(x2<${u[1]})`,
    exact: (a, u) => product(a.map((c, j) => Math.expm1(c * (j < 2 ? u[j] : 1)) / c)),
  },
};

function makeProblems() {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Object.entries(FAMILIES).flatMap(([family, { difficulty, relTol = 1e-8, formula, exact }]) =>
    DIMENSIONS.flatMap((dimension) =>
      Array.from({ length: PROBLEMS_EACH }, () => {
        const [weights, u] = [0, 1].map(() => Array.from({ length: dimension }, () => 0.1 + 0.8 * uniform()));
        const a = weights.map((weight) => (difficulty * weight) / sum(weights));
        return { family, dimension, relTol, a, u, f: formula(a, u), exact: exact(a, u) };
      }),
    ),
  );
}

async function runOurs({ f, dimension, relTol }) {
  const run = () => call("CUBINT", f, 0, 1, null, `dim=${dimension}; reltol=${relTol}; output=full`);
  const [[value, error, , , status]] = await run();
  if (status !== "ok") throw new Error(`CUBINT did not converge on ${f}`);
  return { value, error, ms: await bestTime(run, 3) };
}

/** The closed forms are themselves right only to about 1e-13. */
const held = (result, exact) => Math.abs(result.value - exact) <= result.error + 1e-13 * Math.abs(exact);

function summarize(family, runs) {
  const speedUps = DIMENSIONS.map((dimension) => {
    const some = runs.filter((run) => run.dimension === dimension);
    const [ours, theirs] = [(run) => run.ours.ms, (run) => run.peer?.ms ?? 1000 * PEER_SECONDS].map((ms) =>
      mean(some.map(ms)),
    );
    return `${some.every(({ peer }) => peer) ? "" : "over "}${significant(theirs / ours)}× (${significant(ours)} ms)`;
  });
  const tally = (side) => {
    const finished = runs.filter((run) => run[side]);
    return `${finished.filter((run) => held(run[side], run.exact)).length} of ${finished.length}`;
  };
  return [family, significant(runs[0].relTol), ...speedUps, tally("ours"), tally("peer")];
}

export default async function () {
  const problems = makeProblems();
  const request = { problems, rules: ["gk15", "gk21", "genz-malik"], seconds: PEER_SECONDS };
  const { version, results } = runPeer(pythonWith("scipy.integrate._cubature"), "scipy-cubature.py", request);
  const runs = [];
  // Timed as in a workbook of many cells, once the compiler has optimized the code. Large problems go first, since
  // a branch first taken later would discard optimized code, and the next small problems would be timed without it.
  for (let round = 0; round < 2; round++) for (const problem of problems) await runOurs(problem);
  const small = problems.filter(({ dimension }) => dimension <= 3);
  for (let round = 0; round < 30; round++) for (const problem of small) await runOurs(problem);
  for (const [index, problem] of problems.entries()) {
    const [peer] = results[index].filter(Boolean).sort((a, b) => a.ms - b.ms);
    runs.push({ ...problem, peer, ours: await runOurs(problem) });
  }
  return {
    title: "Adaptive integration",
    method: `CUBINT, from the formula's text, beside scipy.integrate.cubature ${version} on NumPy integrands, one thread, warmed up, ${PROBLEMS_EACH} random problems an entry. An entry is how many times faster CUBINT is, and its mean time. SciPy is given the fastest of its three rules on each problem; "over" means that on some problem none finished in ${PEER_SECONDS} s. The last columns count how often the stated error held, among the runs that finished.`,
    columns: ["Genz family", "reltol", ...DIMENSIONS.map((d) => `${d} variables`), "Held, CUBINT", "Held, SciPy"],
    rows: Object.keys(FAMILIES).map((family) =>
      summarize(
        family,
        runs.filter((run) => run.family === family),
      ),
    ),
  };
}
