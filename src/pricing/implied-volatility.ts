// Implied volatility, by Newton's method on the logarithm of the time value against that of the deviation, where the
// curve is gentle from 1e-300 up. In the money the time value is a difference, and rounding limits what it can say.
import { InputError } from "../numerics/input-error";
import { SQRT_TWO_PI, millsRatio, normalCdf, normalPdf } from "../numerics/special/normal";
import { intrinsicValue, timeValueShare } from "./black";
import { type European, swapOf } from "./european";
import { type Tangent, solveRising } from "./solve";
import { ROUNDING } from "./valuation";

export interface Quote extends Omit<European, "vol"> {
  readonly price: number;
}

/** A price is refused if its last bit moves the volatility by more than this share. */
const MOST_UNCERTAINTY = 1e-4;

/** `share` and `rest` add to 1; each is known to full relative accuracy, and the smaller is matched. */
function deviationFor(distance: number, share: number, rest: number): number {
  const tangentAt = (logDeviation: number): Tangent => {
    const deviation = Math.exp(logDeviation);
    const [h, t] = [distance / deviation, deviation / 2];
    const density = normalPdf(h - t);
    if (share <= rest) {
      const found = timeValueShare(distance, deviation);
      return { value: Math.log(found / share), slope: (deviation * density) / found };
    }
    const found = normalCdf(h - t) + density * millsRatio(h + t);
    return { value: Math.log(rest / found), slope: (deviation * density) / found };
  };
  // An option is worth most at the money, so that deviation is a lower bound.
  const least = share * SQRT_TWO_PI;
  const tail = -2 * Math.log(share);
  const start = Math.max(least, (2 * distance) / (Math.sqrt(tail + 2 * distance) + Math.sqrt(tail)) || 0);
  return Math.exp(solveRising(tangentAt, Math.log(least) - 1, Math.log(100), Math.log(start)));
}

function refusePrice(price: number, problem: string): never {
  throw new InputError("price", `${price} ${problem}`);
}

const shown = (x: number): number => Number(x.toPrecision(12));

/** A price equal to the value with no volatility gives 0. */
export function impliedVol(quote: Quote): number {
  const { price, time } = quote;
  if (time === 0) throw new InputError("time", "must be above 0: at expiry no volatility changes the price.");
  if (quote.strike === 0) throw new InputError("strike", "must be above 0, or no volatility changes the price.");
  const swap = swapOf(quote);
  const floor = intrinsicValue(swap);
  const ceiling = swap.sign > 0 ? swap.asset : swap.cash;
  const remedy = "Check the price, the type, the rate and the yield.";
  if (price >= ceiling) refusePrice(price, `must be below ${shown(ceiling)}, which no volatility reaches. ${remedy}`);
  if (price < floor - ROUNDING * ceiling)
    refusePrice(price, `is below ${shown(floor)}, the intrinsic value on the forward. ${remedy}`);
  if (price <= floor + (floor > 0 ? 2 * Number.EPSILON * ceiling : 0)) return 0;

  const scale = Math.min(swap.asset, swap.cash);
  const distance = Math.abs(swap.moneyness);
  const share = (price - floor) / scale;
  const deviation = share > 1e-305 ? deviationFor(distance, share, (ceiling - price) / scale) : NaN;
  const byLogDeviation = scale * deviation * normalPdf(distance / deviation - deviation / 2);
  if (!(Number.EPSILON * price <= MOST_UNCERTAINTY * byLogDeviation))
    refusePrice(price, "is too close to a bound to determine the volatility. Use an option nearer the money.");
  return deviation / Math.sqrt(time);
}
