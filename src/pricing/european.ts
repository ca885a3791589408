// The European option of Black, Scholes and Merton.
import { type Swap, black } from "./black";
import { type Market, type Terms, logRatio, signOf } from "./market";
import { type Formula, withTheta } from "./valuation";

export type European = Market & Terms;

export function swapOf({ type, spot, strike, time, rate, yield: q }: Omit<European, "vol">): Swap {
  return {
    sign: signOf(type),
    asset: spot * Math.exp(-q * time),
    cash: strike * Math.exp(-rate * time),
    moneyness: logRatio(spot, strike) + (rate - q) * time,
  };
}

export function european(option: European): Formula {
  const { spot, time, vol } = option;
  const swap = swapOf(option);
  const { value, error, byAsset, byCash, byDeviation, curvature } = black(swap, vol * Math.sqrt(time));
  const greeks = withTheta(option, value, {
    delta: Math.exp(-option.yield * time) * byAsset,
    gamma: spot > 0 ? curvature / spot / spot : 0,
    vega: byDeviation * Math.sqrt(time),
    rho: -time * swap.cash * byCash,
  });
  return { value, error, greeks };
}
