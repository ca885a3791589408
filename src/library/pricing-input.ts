// Checks what a caller passes to the pricing functions.
import { type Computation, finish } from "../numerics/computation";
import { InputError } from "../numerics/input-error";
import type { KnownIntegrand } from "../numerics/integrate/known-integrand";
import { checkCorrelation, commonCorrelation } from "../numerics/linalg/covariance";
import type { Matrix, Vector } from "../numerics/linalg/matrix";
import { FINITE, type Rule, check, checkEach } from "../numerics/rules";
import { MAX_ASSETS, type MultiMarket, RATE, SPOT, VOL } from "../pricing/market";
import { compilePayoff } from "../pricing/payoff-formula";
import type { Valuation } from "../pricing/valuation";
import { callbackIntegrand } from "./callback";
import { vectorOf } from "./vector-input";

/** One or more lognormal assets. For yields and volatilities, one number stands for all. */
export interface Assets {
  readonly spots: Vector;
  readonly rate: number;
  readonly yields: Vector | number;
  readonly vols: Vector | number;
  /** A correlation matrix, or one number for every pair. A single asset needs none. */
  readonly corr?: Matrix | number;
}

/** A formula in S1, S2, … and ST, as PAYOFF takes it, or a function of `paths[asset][date]`, which it must not keep. */
export type Payoff = string | ((paths: readonly Float64Array[]) => number);

export function checkFields<Key extends string, Fields extends Record<Key, number>>(
  fields: Fields,
  rules: Record<Key, Rule>,
): Fields {
  for (const key in rules) check(key, fields[key], rules[key]);
  return fields;
}

function listOf(argument: string, given: Vector | number, rule: Rule): number[] {
  if (typeof given !== "object" || given === null) return [check(argument, given, rule)];
  checkEach(argument, given, rule);
  return Array.from(given);
}

function correlationOf(corr: Matrix | number | undefined, count: number): readonly Float64Array[] {
  if (typeof corr === "number" || (corr === undefined && count === 1))
    return commonCorrelation("corr", corr ?? 0, count).correlation;
  if (corr?.length !== count) throw new InputError("corr", `must be one number or a ${count} by ${count} matrix.`);
  return finish(checkCorrelation("corr", corr));
}

export function marketOf(assets: Assets): MultiMarket {
  const spots = listOf("spots", assets.spots, SPOT);
  if (spots.length < 1 || spots.length > MAX_ASSETS)
    throw new InputError("spots", `must hold 1 to ${MAX_ASSETS} prices, not ${spots.length}.`);
  return {
    spots,
    rate: check("rate", assets.rate, RATE),
    yields: vectorOf("yields", assets.yields, spots.length, RATE, "spots"),
    vols: vectorOf("vols", assets.vols, spots.length, VOL, "spots"),
    correlation: correlationOf(assets.corr, spots.length),
  };
}

export function priceStrikes(
  strike: Vector | number,
  rule: Rule,
  price: (strikes: number[]) => Computation<Valuation[]>,
): Valuation | Valuation[] {
  const results = finish(price(listOf("strike", strike, rule)));
  return typeof strike === "number" ? results[0] : results;
}

export function payoffOf(
  payoff: Payoff,
  params: Readonly<Record<string, number | Vector>>,
  spots: Vector,
  dates: number,
): KnownIntegrand {
  if (typeof payoff === "string") {
    const named = Object.entries(params).map(
      ([name, values]) => [name, listOf(`params, ${name}`, values, FINITE)] as const,
    );
    return finish(compilePayoff(payoff, spots.length, dates, new Map(named)));
  }
  if (typeof payoff !== "function")
    throw new InputError("payoff", "must be a formula in text or a function of the paths.");
  const prices = Float64Array.from({ length: spots.length * dates }, (_, k) => spots[Math.floor(k / dates)]);
  const paths = Array.from(spots, (_, asset) => prices.subarray(asset * dates, (asset + 1) * dates));
  const onPaths = (x: Float64Array): number => {
    prices.set(x);
    return payoff(paths);
  };
  const integrand = callbackIntegrand(onPaths, prices, "payoff");
  if (integrand.returnsArray) throw new InputError("payoff", "must return one number.");
  return integrand;
}
