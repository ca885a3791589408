// A payoff on lognormal paths as a function of independent normals, in today's market and in bumped ones.
import type { KnownIntegrand } from "../numerics/integrate/known-integrand";
import { zeros } from "../numerics/linalg/matrix";
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";
import { futureTimes } from "./dates";
import type { NormalIntegrand } from "./importance";
import type { MultiMarket } from "./market";
import type { Paths } from "./paths";
import type { Scenario } from "./payoff-scenarios";
import { greekCount } from "./valuation";

export interface PathPayoff extends MultiMarket {
  /** In order. The payoff is paid at the last. */
  readonly times: readonly number[];
  /** A function of the prices, with coordinate `asset × times.length + date`. */
  readonly payoff: KnownIntegrand;
}

/** Works out the prices of a scenario, from motions on the distinct future dates. */
class PriceMaker {
  private readonly future: number[];
  private readonly dateOf: number[];

  constructor(private readonly times: readonly number[]) {
    this.future = futureTimes(times);
    const places = new Map(this.future.map((time, date) => [time, date]));
    this.dateOf = times.map((time) => places.get(time) ?? -1);
  }

  fill({ market, elapsed }: Scenario, asset: number, motions: Block, count: number, prices: Block): void {
    const { times, future, dateOf } = this;
    const [spot, vol] = [market.spots[asset], market.vols[asset]];
    const drift = market.rate - market.yields[asset] - 0.5 * vol * vol;
    // Time passes at the start of the path, so only the first step shrinks.
    const first = motions[asset * future.length];
    const shrinkage = vol * (Math.sqrt(1 - elapsed / future[0]) - 1);
    for (let date = 0; date < times.length; date++) {
      const row = prices[asset * times.length + date];
      if (dateOf[date] < 0) {
        row.fill(spot, 0, count);
        continue;
      }
      const motion = motions[asset * future.length + dateOf[date]];
      const growth = drift * (times[date] - elapsed);
      for (let i = 0; i < count; i++) row[i] = spot * Math.exp(growth + vol * motion[i] + shrinkage * first[i]);
    }
  }
}

/**
 * The outputs are the discounted payoff and what the scenarios make of it, each less its value for a constant payoff
 * of `usual`, which is in `offsets`. Importance weights then add no noise where the payoff is at that value.
 */
export function payoffIntegrand(
  contract: PathPayoff,
  paths: Paths,
  scenarios: readonly Scenario[],
  usual: number,
): NormalIntegrand & { readonly offsets: Float64Array } {
  const { payoff, times, spots } = contract;
  const today: Scenario = { market: contract, elapsed: 0, uses: [] };
  const discountOf = ({ market, elapsed }: Scenario): number =>
    Math.exp(-market.rate * (times[times.length - 1] - elapsed));
  const outputs = scenarios.length > 0 ? 1 + 2 * greekCount(spots.length) : 1;
  const offsets = new Float64Array(outputs);
  offsets[0] = usual * discountOf(today);
  for (const scenario of scenarios)
    for (const [output, weight] of scenario.uses)
      offsets[output] += weight * (usual * discountOf(scenario) - offsets[0]);

  const maker = new PriceMaker(times);
  const prices = zeros(payoff.dimension, BLOCK_SIZE);
  const bumped = zeros(scenarios.length > 0 ? payoff.dimension : 0, BLOCK_SIZE);
  const paid = new Float64Array(BLOCK_SIZE);
  const exponentials = scenarios.reduce(
    (sum, { asset }) => sum + (asset === undefined ? spots.length : 1),
    spots.length,
  );

  function discounted(scenario: Scenario, block: Block, count: number, values: Float64Array): void {
    payoff.evaluate(block, count, [values]);
    const discount = discountOf(scenario);
    for (let i = 0; i < count; i++) values[i] = discount * (values[i] - usual);
  }

  return {
    dimension: paths.dimension,
    influence: paths.influence,
    outputs,
    offsets,
    cost: paths.cost + 15 * exponentials * times.length + (1 + scenarios.length) * (payoff.cost + 5),
    evaluate(normals, count, values) {
      const motions = paths.build(normals, count);
      for (let asset = 0; asset < spots.length; asset++) maker.fill(today, asset, motions, count, prices);
      discounted(today, prices, count, values[0]);
      for (let output = 1; output < outputs; output++) values[output].fill(0, 0, count);
      for (const scenario of scenarios) {
        const moves = (asset: number): boolean => (scenario.asset ?? asset) === asset;
        for (let asset = 0; asset < spots.length; asset++)
          if (moves(asset)) maker.fill(scenario, asset, motions, count, bumped);
        const block = prices.map((row, k) => (moves(Math.floor(k / times.length)) ? bumped[k] : row));
        discounted(scenario, block, count, paid);
        for (const [output, weight] of scenario.uses)
          for (let i = 0; i < count; i++) values[output][i] += weight * (paid[i] - values[0][i]);
      }
    },
  };
}
