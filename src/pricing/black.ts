// Black's formula: the right to swap one lognormal amount for another. It is computed as intrinsic value plus time
// value, and the time value keeps its relative accuracy however far out of the money or close to expiry.
import { millsRatio, normalCdf, normalPdf } from "../numerics/special/normal";
import { standardize } from "./market";
import { ROUNDING } from "./valuation";

export interface Swap {
  /** 1 to receive the asset and pay the cash, −1 for the reverse. */
  readonly sign: number;
  /** Both are present values. */
  readonly asset: number;
  readonly cash: number;
  /** ln(asset / cash), which the caller can work out more exactly than this quotient. */
  readonly moneyness: number;
}

export interface BlackValue {
  readonly value: number;
  readonly error: number;
  /** Derivatives of the value. */
  readonly byAsset: number;
  readonly byCash: number;
  readonly byDeviation: number;
  /** asset² times the second derivative by the asset; 0 with no deviation, as on either side of the kink. */
  readonly curvature: number;
}

/** R(h − t) − R(h + t) for Mills' ratio R, by its Taylor series in t, where subtracting would cancel. */
function millsDifference(h: number, t: number): number {
  let previous = millsRatio(h);
  let derivative = 1 - h * previous;
  let power = t;
  let sum = 0;
  for (let k = 1; k <= 15; k++) {
    if (k % 2 === 1) sum += power * derivative;
    const next = k * previous - h * derivative;
    previous = derivative;
    derivative = next;
    power *= t / (k + 1);
  }
  return 2 * sum;
}

/** The time value as a share of its ceiling, the smaller of the two amounts. `distance` is |moneyness|. */
export function timeValueShare(distance: number, deviation: number): number {
  const h = standardize(distance, deviation);
  const t = deviation / 2;
  if (h - t > 39) return 0;
  if (t * (1 + h) < 0.25) return normalPdf(h - t) * millsDifference(h, t);
  return normalCdf(t - h) - normalPdf(h - t) * millsRatio(h + t);
}

export function intrinsicValue({ sign, asset, cash, moneyness }: Swap): number {
  return Math.max(0, sign * (Math.abs(moneyness) < 0.5 ? cash * Math.expm1(moneyness) : asset - cash));
}

/** `deviation` is that of the logarithm of the ratio of the two amounts at expiry. */
export function black(swap: Swap, deviation: number): BlackValue {
  const { sign, asset, cash, moneyness } = swap;
  const value = intrinsicValue(swap) + Math.min(asset, cash) * timeValueShare(Math.abs(moneyness), deviation);
  const centre = standardize(moneyness, deviation);
  const byAsset = sign * normalCdf(sign * (centre + deviation / 2));
  const byDeviation = asset * normalPdf(centre + deviation / 2);
  const byMoneyness = moneyness === 0 ? 0 : asset * Math.abs(byAsset);
  return {
    value,
    error: ROUNDING * (value + byMoneyness + byDeviation * deviation),
    byAsset,
    byCash: -sign * normalCdf(sign * (centre - deviation / 2)),
    byDeviation,
    curvature: deviation > 0 ? byDeviation / deviation : 0,
  };
}
