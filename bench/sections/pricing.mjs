import { priceAsian, priceBarrier, priceBasket, priceRainbow } from "orthant";
import { call } from "orthant/cells";
import { bestTime, mean, pythonWith, runPeer, significant } from "../support.mjs";

const TOLERANCE = 0.001;
/** Standard errors in a 99% interval. */
const CRITICAL = 2.576;
const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);

const ASIAN = { type: "call", spot: 100, strike: 100, time: 1, rate: 0.02, yield: 0, vol: 0.5, fixings: 52 };
const BASKET = {
  ...{ type: "call", weights: 0.2, spots: [100, 100, 100, 100, 100], strike: 100, time: 1, rate: 0.03 },
  ...{ yields: 0.01, vols: [0.2, 0.25, 0.3, 0.35, 0.4], corr: 0.5 },
};

// The exact prices are from test/fixtures/pricing/oracles.py. The sizes are QuantLib's: its Monte Carlo paths, and the
// last power of 2 for its Sobol' engine.
const PROBLEMS = {
  asian: { name: "Weekly Asian call", price: priceAsian, terms: ASIAN, exact: 11.96841505, sizes: [30_000, 18] },
  basket: {
    name: "Five-asset basket call",
    price: priceBasket,
    terms: BASKET,
    exact: 10.12236624,
    sizes: [500_000, 22],
  },
};

const shown = (ms) => (ms < 1000 ? `${significant(ms)} ms` : `${significant(ms / 1000)} s`);

async function ours({ price, terms, exact }) {
  const run = (seed) => price(terms, { absTol: TOLERANCE, seed });
  const error = Math.sqrt(mean(SEEDS.map((seed) => (run(seed).value - exact) ** 2)));
  return { error, ms: (await bestTime(() => SEEDS.forEach(run), 3)) / SEEDS.length };
}

/** The smallest run from which on every one is within `error`, or else the largest. */
function sobolRun(runs, exact, error) {
  const first = runs.findLastIndex(({ value }) => Math.abs(value - exact) > error) + 1;
  return { ...(runs[first] ?? runs.at(-1)), isEnough: first < runs.length };
}

async function besideQuantLib() {
  const peer = runPeer(pythonWith("QuantLib"), "quantlib-pricing.py", PROBLEMS);
  const rows = [];
  for (const [key, problem] of Object.entries(PROBLEMS)) {
    const { error, ms } = await ours(problem);
    const { random, sobol } = peer[key];
    const randomMs = random.ms * ((CRITICAL * random.standardError) / TOLERANCE) ** 2;
    const run = sobolRun(sobol, problem.exact, error);
    const over = run.isEnough ? "" : "over ";
    rows.push([
      ...[problem.name, shown(ms), significant(error), shown(randomMs), `${significant(randomMs / ms)}×`],
      ...[
        `${over}${shown(run.ms)}`,
        significant(Math.abs(run.value - problem.exact)),
        `${over}${significant(run.ms / ms)}×`,
      ],
    ]);
  }
  return {
    title: "Option prices beside QuantLib",
    method: `Prices to ${TOLERANCE} at 99% confidence on one thread, beside QuantLib ${peer.version}. Our true error is the root mean square over ${SEEDS.length} seeds. QuantLib's Monte Carlo time (antithetic, with the geometric control for the Asian) is extrapolated from a shorter run by its standard error. Its Sobol' engine (with the bridge and the control for the Asian) has no error estimate, so its time is that of the smallest power of 2 from which it stays within our true error; "over" means that its largest run was not there yet.`,
    columns: [
      "Option",
      "Orthant",
      "True error",
      "QuantLib Monte Carlo",
      "Ratio",
      "QuantLib Sobol'",
      "Its true error",
      "Ratio",
    ],
    rows,
  };
}

async function strips() {
  const strikes = Array.from({ length: 100 }, (_, i) => 50 + i);
  const rows = [];
  for (const { name, price, terms } of Object.values(PROBLEMS)) {
    const timeOf = (work) => bestTime(() => work({ absTol: TOLERANCE }), 1);
    const together = await timeOf((options) => price({ ...terms, strike: strikes }, options));
    const apart = await timeOf((options) => strikes.forEach((strike) => price({ ...terms, strike }, options)));
    rows.push([name, shown(together), shown(apart), `${significant(apart / together)}×`]);
  }
  return {
    title: "A strip of 100 strikes",
    method: `Strikes from 50 to 149, each to ${TOLERANCE}. In one call they share their paths.`,
    columns: ["Option", "In one call", "One at a time", "Ratio"],
    rows,
  };
}

async function others() {
  const strikes = Array.from({ length: 10_000 }, (_, i) => [50 + i / 100]);
  const bsm = () => call("BSM", "call", 100, strikes, 1, 0.02, 0, 0.5);
  const prices = await bsm();
  const barrier = (monitoring) => () => priceBarrier({ ...ASIAN, kind: "down-out", level: 80, monitoring });
  const worstOf = (count) => () => priceRainbow({ ...BASKET, on: "min", spots: new Array(count).fill(100), vols: 0.3 });
  const rows = [];
  for (const [name, work] of [
    ["BSM, a range of 10,000", bsm],
    ["BSMIV, a range of 10,000", () => call("BSMIV", "call", prices, 100, strikes, 1, 0.02, 0)],
    ["Barrier on 252 dates", barrier(252)],
    ["Barrier on 1,000 dates", barrier(1000)],
    ["Worst of 5, equal correlations", worstOf(5)],
    ["Worst of 50, equal correlations", worstOf(50)],
    ["Weekly Asian with Greeks", () => priceAsian(ASIAN, { greeks: true })],
  ]) {
    rows.push([name, shown(await bestTime(work, 3))]);
  }
  return { title: "Other prices", method: "One thread, at the default tolerance.", columns: ["Price", "Time"], rows };
}

export default async function () {
  return [await besideQuantLib(), await strips(), await others()];
}
