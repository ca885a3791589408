// The examples of Hickernell and Jiménez Rugama's papers, with method=guaranteed as published and with its safeguards.
import { call } from "orthant/cells";
import { significant } from "../support.mjs";

const VARIANTS = [
  ["As published", "method=guaranteed; safeguards=false; output=full"],
  ["With safeguards", "method=guaranteed; output=full"],
];

const range = (count) => Array.from({ length: count }, (_, index) => index);
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1].toLocaleString("en-US");
const outOf = (flags) => `${flags.filter(Boolean).length} of ${flags.length}`;

/** π^(d/2)·₁F₁(d/2; 1/2; −1/4). */
function keisterIntegral(d) {
  let [term, sum] = [1, 1];
  for (let k = 0; k < 40; k++) sum += term *= (-0.25 * (d / 2 + k)) / ((0.5 + k) * (k + 1));
  return Math.PI ** (d / 2) * sum;
}

async function keister(runs) {
  const rows = [];
  for (const [variant, options] of VARIANTS) {
    const results = [];
    for (const run of range(runs)) {
      const d = Math.floor(20 ** ((run + 0.5) / runs));
      const f = `PI()^${d / 2}*COS(SQRT(SUMSQ(NORM.S.INV(x))/2))`;
      const settings = `${options}; dim=${d}; abstol=1e-3; maxevals=1e8; seed=${run}`;
      const [[value, error, , , status]] = await call("QMCINT", f, 0, 1, null, settings);
      results.push({ miss: Math.abs(value - keisterIntegral(d)), error, answered: status === "ok" });
    }
    const answers = results.filter(({ answered }) => answered);
    rows.push([
      variant,
      outOf(results.map(({ answered }) => answered)),
      outOf(answers.map(({ miss }) => miss <= 1e-3)),
      outOf(results.map(({ miss }) => miss <= 1e-3)),
      outOf(results.map(({ miss, error }) => miss <= error)),
    ]);
  }
  return {
    title: "Guaranteed method: Keister's integral",
    method:
      "Absolute tolerance 0.001, dimensions from 1 to 19 spread evenly in their logarithm, and the method's limit of 2²⁴ points. The paper met the tolerance in about 97% of runs. In the highest dimensions the integral runs to tens of thousands, so 0.001 is beyond that limit and the cell gives #N/A.",
    columns: ["Variant", "Answered", "Answers within tolerance", "All runs within tolerance", "Error held, all runs"],
    rows,
  };
}

/** Of Σᵢ (−1)ⁱ x₁…xᵢ in 6 variables, from its moments. */
function bratleyFirstOrder(j) {
  const terms = range(6).map((i) => i + 1);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const covariance = (i, k) => (-1) ** (i + k) * (3 ** -Math.min(i, k) * 2 ** -Math.abs(i - k) - 2 ** -(i + k));
  const slope = sum(terms.slice(j).map((i) => (-1) ** i * 2 ** (1 - i)));
  return slope ** 2 / 12 / sum(terms.flatMap((i) => terms.map((k) => covariance(i, k))));
}

async function bratley() {
  const f = "SUM({-1,1,-1,1,-1,1}*CUMPROD(x))";
  const results = [];
  for (const [, options] of VARIANTS)
    results.push(await call("SOBOLINDEX", f, 0, 1, null, `${options}; dim=6; abstol=5e-3`));
  return {
    title: "Guaranteed method: Bratley's function",
    method: "First-order Sobol' indices to an absolute tolerance of 0.005, each with its stated error.",
    columns: ["Variable", "Exact", ...VARIANTS.map(([variant]) => variant)],
    rows: range(6).map((j) => [
      j + 1,
      bratleyFirstOrder(j).toFixed(4),
      ...results.map((rows) => `${rows[2 * j][0].toFixed(4)} ± ${significant(rows[2 * j][1])}`),
    ]),
  };
}

/** A payoff on the principal components of a weekly Brownian path, and the params that hold them. */
function weeklyCall(average) {
  const weeks = range(52);
  const loading = (week, component) => {
    const angle = ((2 * component + 1) * Math.PI) / 105;
    return Math.sin((week + 1) * angle) / Math.sin(angle / 2) / Math.sqrt(52 * 105);
  };
  const path = `100*EXP(-0.105*SEQUENCE(52)/52+0.5*{${weeks.map((week) => `SUMPRODUCT(week${week},z)`)}})`;
  return {
    formula: `LET(z, NORMSINV(x), EXP(-0.02)*MAX(${average}(${path})-100, 0))`,
    params: weeks.map((week) => [`week${week}`, ...weeks.map((component) => loading(week, component))]),
  };
}

async function asian() {
  const [price, pilot, runs] = [11.9685, 1024, 11];
  const { formula, params } = weeklyCall("AVERAGE");
  const [[geometric]] = await call("ASIAN", "call", 100, 100, 1, 0.02, 0, 0.5, 52, "average=geometric");
  const forms = [
    ["None", "16,384", 0, "QMCINT", [formula]],
    ["Geometric", "4,096", pilot, "QMCCV", [formula, [[weeklyCall("GEOMEAN").formula, geometric]]]],
  ];
  const rows = [];
  for (const [variant, options] of VARIANTS) {
    for (const [control, published, extra, name, args] of forms) {
      const results = [];
      for (const seed of range(runs))
        results.push((await call(name, ...args, 0, 1, params, `${options}; dim=52; abstol=0.01; seed=${seed}`))[0]);
      rows.push([
        variant,
        control,
        published,
        median(results.map((row) => row[2] - extra)),
        outOf(results.map(([value]) => Math.abs(value - price) <= 0.01)),
      ]);
    }
  }
  return {
    title: "Guaranteed method: a weekly Asian call",
    method: `Spot and strike 100, one year, rate 2%, volatility 50%, absolute tolerance 0.01, over ${runs} seeds. Fitting the control takes a pilot of 1,024 more evaluations.`,
    columns: ["Variant", "Control", "Paper's points", "Median evaluations", "Within tolerance"],
    rows,
  };
}

export default async function (runs = 100) {
  return [await keister(runs), await bratley(), await asian()];
}
