import {
  type AccuracyOptions,
  type Estimate,
  SAMPLED_TOLERANCE,
  resolveAccuracy,
  statusOf,
} from "../numerics/estimate";
import type { Vector } from "../numerics/linalg/matrix";
import type { SamplingOptions } from "../numerics/points/sampling";
import type { Market } from "./market";

/** Derivatives of the price, each per 1.00 of its input: divide vega and rho by 100 for a percentage point. */
export interface Greeks {
  /** By each asset's spot. */
  readonly delta: readonly number[];
  /** Twice by each asset's spot. */
  readonly gamma: readonly number[];
  /** By each asset's volatility. */
  readonly vega: readonly number[];
  /** By a year of time passing, which brings every future date closer. */
  readonly theta: number;
  /** By the rate, with the yields held. */
  readonly rho: number;
}

export interface Valuation extends Estimate {
  /** Present when asked for. */
  readonly greeks?: Greeks;
  /** A bound on the error of each Greek, where they come from sampling or quadrature and not from a formula. */
  readonly greekErrors?: Greeks;
}

/** The tolerance applies to the price. */
export interface PricingOptions extends AccuracyOptions, SamplingOptions {
  readonly greeks?: boolean;
}

/** What a closed form gives. The error is that of rounding. */
export interface Formula {
  readonly value: number;
  readonly error: number;
  readonly greeks: Greeks;
}

/** The relative error of a product of a few exponentials and probabilities. */
export const ROUNDING = 16 * Number.EPSILON;

/** Sampled Greeks aim at this many times the tolerance of the price. */
export const GREEK_SLACK = 10;

export const BEYOND_ROUNDING = "The formula is as exact as double precision allows. Loosen abstol or reltol.";

/** Holds closed forms to the tolerance in `options`, which is checked once. */
export function closedForm(options: PricingOptions): (formula: Formula) => Valuation {
  const tolerance = resolveAccuracy(options, SAMPLED_TOLERANCE, 1);
  return ({ value: rounded, error, greeks }) => {
    const value = Math.max(0, rounded);
    const status = statusOf(value, error, tolerance);
    const found = { value, error, evaluations: 1, method: "closed form", status };
    const valuation = status === "ok" ? found : { ...found, advice: BEYOND_ROUNDING };
    return options.greeks ? { ...valuation, greeks } : valuation;
  };
}

/** Completes the Greeks of a claim on one asset's future prices: theta follows from the Black-Scholes equation. */
export function withTheta(
  { spot, rate, yield: q, vol }: Market,
  value: number,
  { delta, gamma, vega, rho }: Record<"delta" | "gamma" | "vega" | "rho", number>,
): Greeks {
  const theta = rate * value - (rate - q) * spot * delta - 0.5 * (vol * spot) ** 2 * gamma;
  return { delta: [delta], gamma: [gamma], vega: [vega], theta, rho };
}

export function greekCount(assets: number): number {
  return 3 * assets + 2;
}

/** Greeks in a list: the deltas, the gammas, the vegas, theta, rho. */
export function listGreeks({ delta, gamma, vega, theta, rho }: Greeks): number[] {
  return [...delta, ...gamma, ...vega, theta, rho];
}

export function greeksFromList(list: Vector): Greeks {
  const all = Array.from(list);
  const assets = (all.length - 2) / 3;
  const [delta, gamma, vega, [theta, rho]] = [0, 1, 2].map(() => all.splice(0, assets)).concat([all]);
  return { delta, gamma, vega, theta, rho };
}

/** A price followed by its Greeks, if any, in the order of `listGreeks`. */
export function valuationOf([price, ...greeks]: readonly Estimate[]): Valuation {
  if (greeks.length === 0) return price;
  return {
    ...price,
    greeks: greeksFromList(greeks.map(({ value }) => value)),
    greekErrors: greeksFromList(greeks.map(({ error }) => error)),
  };
}
