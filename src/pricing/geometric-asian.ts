// The option on a geometric average, which is itself lognormal (Kemna and Vorst, 1990, here for any dates).
import { black } from "./black";
import type { European } from "./european";
import { logRatio, signOf } from "./market";
import type { Formula } from "./valuation";

/** `times` are in order. */
export function geometricAsian(option: European, times: readonly number[]): Formula {
  const { spot, strike, time, rate, vol } = option;
  const count = times.length;
  let [meanTime, meanOverlap, future] = [0, 0, 0];
  times.forEach((fixing, i) => {
    meanTime += fixing;
    // This fixing is the earlier in 2(count − i) − 1 of the ordered pairs.
    meanOverlap += fixing * (2 * (count - i) - 1);
    future += Number(fixing > 0);
  });
  [meanTime, meanOverlap, future] = [meanTime / count, meanOverlap / count ** 2, future / count];

  const carry = rate - option.yield;
  const growth = carry * meanTime - 0.5 * vol * vol * (meanTime - meanOverlap);
  const asset = spot * Math.exp(growth - rate * time);
  const cash = strike * Math.exp(-rate * time);
  const swap = { sign: signOf(option.type), asset, cash, moneyness: logRatio(spot, strike) + growth };
  const { value, error, byAsset, byDeviation, curvature } = black(swap, vol * Math.sqrt(meanOverlap));
  const byGrowth = asset * byAsset;
  // With no fixing left, the limit is that of fixings which are all still to come.
  const moving = time === 0 ? 1 : future;
  const growthRate = carry * moving - 0.5 * vol * vol * moving * (1 - moving);
  const greeks = {
    delta: [byGrowth / spot],
    gamma: [curvature / spot ** 2],
    vega: [byDeviation * Math.sqrt(meanOverlap) - byGrowth * vol * (meanTime - meanOverlap)],
    theta: rate * value - byGrowth * growthRate - 0.5 * (vol * moving) ** 2 * curvature,
    rho: byGrowth * meanTime - time * value,
  };
  return { value, error, greeks };
}
