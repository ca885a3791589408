// Any payoff on correlated lognormal paths, by quasi-Monte Carlo with importance sampling. Its weak spot is a payoff
// that is large on a sliver of paths, too thin for any point to land on, beside a part that varies.
import type { Computation } from "../numerics/computation";
import { type Estimate, SAMPLED_TOLERANCE, resolveAccuracy } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import type { Interval } from "../numerics/interval";
import { MAX_POINT_DIMENSION } from "../numerics/limits";
import { zeros } from "../numerics/linalg/matrix";
import { RandomStream } from "../numerics/points/random-stream";
import { withCommas } from "../numerics/rules";
import { futureTimes } from "./dates";
import { expectedValues, remoteness } from "./expectation";
import { type NormalIntegrand, costOf } from "./importance";
import { FARTHEST, checkSampledDeviation } from "./market";
import { type PathConstruction, type Paths, brownianPaths } from "./paths";
import { type PathPayoff, payoffIntegrand } from "./payoff-integrand";
import { LEAST_VOL, type Scenario, bumpShare, bumpedScenarios, typicalMoves } from "./payoff-scenarios";
import { type PricingOptions, ROUNDING, type Valuation, valuationOf } from "./valuation";

export interface PayoffOptions extends PricingOptions {
  /** How normals become paths. The default is pca. */
  readonly path?: PathConstruction;
}

const PROBES = 15;

const ADVICE =
  "Raise maxevals, or loosen abstol or reltol. A payoff that jumps converges slowly, and one that is rarely paid may need abstol.";
const UNSEEN = "No path changed the payoff, so a rare payment cannot be ruled out. Check the levels in the formula.";

export function checkPathSize(assets: number, dates: number): void {
  if (assets * dates <= MAX_POINT_DIMENSION) return;
  throw new InputError(
    "times",
    `${withCommas(dates)} times for ${assets} assets make over ${withCommas(MAX_POINT_DIMENSION)} prices a path. Use fewer.`,
  );
}

function* valuesAt(f: NormalIntegrand, normalOf: () => number): Computation<number[]> {
  const values = zeros(f.outputs, 1);
  f.evaluate(
    zeros(f.dimension, 1).map((row) => row.fill(normalOf())),
    1,
    values,
  );
  yield;
  return values.map(([value]) => value);
}

/** The median payoff on a few paths. Any number would do; this one is the payoff itself wherever that is mostly flat. */
function* usualPayoff(contract: PathPayoff, paths: Paths): Computation<number> {
  // The same drift with no discounting leaves a flat payoff's bits as they are.
  const undiscounted = { ...contract, rate: 0, yields: Array.from(contract.yields, (q) => q - contract.rate) };
  const plain = payoffIntegrand(undiscounted, paths, [], 0);
  const random = new RandomStream(0);
  const payoffs = new Float64Array(PROBES);
  for (let i = 0; i < PROBES; i++) [payoffs[i]] = yield* valuesAt(plain, () => random.normal());
  return payoffs.sort()[PROBES >> 1];
}

/** How far the discounted payoff can be from `usual` on any path. A formula can say; for a callback, guess its size. */
function reachOf({ payoff, spots, rate, yields, vols, times }: PathPayoff, usual: number): number {
  const box = Array.from(spots).flatMap((spot, asset) =>
    times.map((time): Interval => {
      const centre = (rate - yields[asset] - 0.5 * vols[asset] ** 2) * time;
      const spread = FARTHEST * vols[asset] * Math.sqrt(time);
      return [spot * Math.exp(centre - spread), spot * Math.exp(centre + spread)];
    }),
  );
  const [low, high] = payoff.bounds?.(box)[0] ?? [-Infinity, Infinity];
  return Math.exp(-rate * times[times.length - 1]) * Math.max(high - usual, usual - low, 0);
}

/** Each Greek's error is that of its sample, plus its bias and the error of that. */
function withBiases([price, ...rest]: readonly Estimate[]): Valuation {
  const biases = rest.splice(rest.length / 2);
  const advice = price.status === "ok" ? {} : { advice: Number.isFinite(price.error) ? ADVICE : UNSEEN };
  return valuationOf([
    { ...price, ...advice },
    ...rest.map((greek, i) => ({ ...greek, error: greek.error + Math.abs(biases[i].value) + biases[i].error })),
  ]);
}

export function* pathPayoff(contract: PathPayoff, options: PayoffOptions): Computation<Valuation> {
  const { vols, times } = contract;
  const future = futureTimes(times);
  const last = times[times.length - 1];
  checkSampledDeviation("vols", vols, last);
  const sizes = Array.from(vols, (vol) => (options.greeks ? Math.max(vol, LEAST_VOL) : vol));
  const paths = yield* brownianPaths(contract.correlation, sizes, future, options.path ?? "pca");
  const usual = yield* usualPayoff(contract, paths);
  let scenarios: Scenario[] = [];
  if (options.greeks) {
    const distance = paths.dimension > 0 ? yield* remoteness(payoffIntegrand(contract, paths, [], usual), options) : 0;
    scenarios = bumpedScenarios(contract, future[0] ?? 0, last, bumpShare(!contract.payoff.continuous, distance));
  }
  const f = payoffIntegrand(contract, paths, scenarios, usual);
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, costOf(f));
  const isCertain = Array.from(vols).every((vol) => vol === 0);

  let estimates: Estimate[];
  if (paths.dimension === 0) {
    estimates = (yield* valuesAt(f, () => 0)).map((change, k) => {
      const value = f.offsets[k] + change;
      return { value, error: ROUNDING * Math.abs(value), evaluations: 1, method: "one path", status: "ok" };
    });
  } else {
    const plan = { prices: 1, scales: [1], continuous: contract.payoff.continuous ?? false, isSmooth: false };
    const reachIfFlat = (): number => (isCertain ? 0 : reachOf(contract, usual));
    const moves = options.greeks ? typicalMoves(contract, last) : undefined;
    estimates = yield* expectedValues({ ...f, ...plan, moves, reachIfFlat }, accuracy, options);
  }
  // Differences magnify the rounding of the payoff.
  for (const [output, weight] of scenarios.flatMap(({ uses }) => uses)) {
    const rounding = ROUNDING * Math.abs(weight * estimates[0].value);
    estimates[output] = { ...estimates[output], error: estimates[output].error + rounding };
  }
  return withBiases(estimates);
}
