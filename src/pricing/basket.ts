// Options on a weighted basket. Negative weights give spreads; two opposite weights with no strike give the exchange
// option, which has a closed form (Margrabe, 1978).
import type { Computation } from "../numerics/computation";
import type { Vector } from "../numerics/linalg/matrix";
import { black } from "./black";
import { type MultiMarket, type Terms, checkSampledDeviation, logRatio, ratioVariance, signOf } from "./market";
import { sumOptions } from "./sum-option";
import { type Formula, type PricingOptions, type Valuation, closedForm } from "./valuation";

export interface Basket extends MultiMarket, Omit<Terms, "strike"> {
  readonly weights: Vector;
}

function exchange(basket: Basket): Formula {
  const { weights, spots, yields, vols, time } = basket;
  const [long, short] = weights[0] > 0 ? [0, 1] : [1, 0];
  const [held, owed] = [long, short].map((i) => Math.abs(weights[i]) * spots[i]);
  const [asset, cash] = [held * Math.exp(-yields[long] * time), owed * Math.exp(-yields[short] * time)];
  const moneyness = logRatio(held, owed) + (yields[short] - yields[long]) * time;
  const variance = ratioVariance(basket, 0, 1);
  const found = black({ sign: signOf(basket.type), asset, cash, moneyness }, Math.sqrt(variance * time));
  const { value, error, curvature } = found;
  const parts = [0, 1].map((i) => (i === long ? asset * found.byAsset : cash * found.byCash));
  const greeks = {
    delta: parts.map((part, i) => part / spots[i]),
    gamma: [0, 1].map((i) => curvature / spots[i] ** 2),
    vega: [0, 1].map((i) => curvature * time * (vols[i] - basket.correlation[0][1] * vols[1 - i])),
    theta: yields[0] * parts[0] + yields[1] * parts[1] - 0.5 * variance * curvature,
    rho: 0,
  };
  return { value, error, greeks };
}

export function* basketOptions(
  basket: Basket,
  strikes: readonly number[],
  options: PricingOptions,
): Computation<Valuation[]> {
  const { weights, time } = basket;
  const isSpread = weights.length === 2 && weights[0] * weights[1] < 0;
  const isExchange = (strike: number): boolean => isSpread && strike === 0;
  const others = strikes.filter((strike) => !isExchange(strike));
  if (others.length > 0) checkSampledDeviation("vols", basket.vols, time);
  const sum = { ...basket, assetWeights: weights, times: [time], dateWeights: [1] };
  const sampled = others.length > 0 ? yield* sumOptions(sum, basket.type, others, options) : [];
  const swap = others.length < strikes.length ? closedForm(options)(exchange(basket)) : undefined;
  let next = 0;
  return strikes.map((strike) => (swap && isExchange(strike) ? swap : sampled[next++]));
}
