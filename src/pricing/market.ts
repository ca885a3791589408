// What every contract is priced on, and the ranges within which no formula overflows.
import { InputError } from "../numerics/input-error";
import type { Vector } from "../numerics/linalg/matrix";
import type { Rule } from "../numerics/rules";

export const OPTION_TYPES = ["call", "put"] as const;
export type OptionType = (typeof OPTION_TYPES)[number];

/** One lognormal asset. Rates, yields and volatilities are decimals a year, continuously compounded. */
export interface Market {
  readonly spot: number;
  readonly rate: number;
  readonly yield: number;
  readonly vol: number;
}

/** Several lognormal assets, with the correlations of their returns. */
export interface MultiMarket {
  readonly spots: Vector;
  readonly rate: number;
  readonly yields: Vector;
  readonly vols: Vector;
  readonly correlation: readonly Float64Array[];
}

/** A call or a put that can be exercised only at `time`, in years from today. */
export interface Terms {
  readonly type: OptionType;
  readonly strike: number;
  readonly time: number;
}

export const MAX_ASSETS = 250;
export const MAX_DATES = 1000;

const LARGEST_AMOUNT = 1e50;

export const SPOT: Rule = {
  wanted: "a price above 0 (from 1e-50 to 1e50)",
  holds: (x) => x >= 1 / LARGEST_AMOUNT && x <= LARGEST_AMOUNT,
};
export const AMOUNT: Rule = { wanted: "0 or more (up to 1e50)", holds: (x) => x >= 0 && x <= LARGEST_AMOUNT };
export const SIGNED_AMOUNT: Rule = {
  wanted: "a number from -1e50 to 1e50",
  holds: (x) => Math.abs(x) <= LARGEST_AMOUNT,
};
export const TIME: Rule = {
  wanted: "in years from today, from 0 to 100 (divide days by 365)",
  holds: (x) => x >= 0 && x <= 100,
};
export const RATE: Rule = {
  wanted: "a decimal above -1 and below 1 (for 5 percent, type 0.05 or 5%)",
  holds: (x) => Math.abs(x) < 1,
};
export const VOL: Rule = {
  wanted: "a decimal, 0 or more and below 5 (for 20 percent, type 0.2 or 20%)",
  holds: (x) => x >= 0 && x < 5,
};

/** Beyond this many deviations, normal probabilities are too small for a double. */
export const FARTHEST = 38;

const MAX_SAMPLED_DEVIATION = 10;

/** Sampled prices must stay in range that far out. */
export function checkSampledDeviation(argument: string, vols: Vector, time: number): void {
  const vol = Math.max(...Array.from(vols));
  if (vol * Math.sqrt(time) <= MAX_SAMPLED_DEVIATION) return;
  throw new InputError(
    argument,
    `${vol} over ${time} years is too wide to sample: volatility × √time can be at most ${MAX_SAMPLED_DEVIATION}. Check both.`,
  );
}

/** 1 for a call, −1 for a put. */
export function signOf(type: OptionType): number {
  return type === "call" ? 1 : -1;
}

/** A distance in standard deviations. With no spread it is ±∞, or 0 at a tie, which gives each side half. */
export function standardize(distance: number, deviation: number): number {
  return distance === 0 ? 0 : distance / Math.abs(deviation);
}

/** ln(a/b) for a, b ≥ 0, with all its digits when they are close. Two zeros tie. */
export function logRatio(a: number, b: number): number {
  if (a === b) return 0;
  return a < 2 * b && b < 2 * a ? Math.log1p((a - b) / b) : Math.log(a / b);
}

/** The variance a year of the logarithm of one asset over another. It is exactly 0 if they move as one. */
export function ratioVariance({ vols, correlation }: MultiMarket, i: number, j: number): number {
  return (vols[i] - vols[j]) ** 2 + 2 * (1 - correlation[i][j]) * vols[i] * vols[j];
}
