// Options on lognormal assets. Times are in years from today; rates, yields and volatilities are decimals a year,
// continuously compounded. Check a result's `status`: a missed tolerance does not throw.
import { finish } from "../numerics/computation";
import type { Vector } from "../numerics/linalg/matrix";
import { check, checkWord } from "../numerics/rules";
import { AVERAGES, type Asian, asianOptions } from "../pricing/asian";
import { BARRIER_KINDS, type Barrier, type BarrierKind } from "../pricing/barrier";
import { basketOptions } from "../pricing/basket";
import { continuousBarrier } from "../pricing/continuous-barrier";
import { type Schedule, checkTimes } from "../pricing/dates";
import { type Chooser, type Compound, chooser, compound } from "../pricing/decision";
import { discreteBarrier } from "../pricing/discrete-barrier";
import { type European, european } from "../pricing/european";
import { type Quote, impliedVol } from "../pricing/implied-volatility";
import {
  AMOUNT,
  OPTION_TYPES,
  type OptionType,
  RATE,
  SIGNED_AMOUNT,
  SPOT,
  TIME,
  type Terms,
  VOL,
} from "../pricing/market";
import { PATH_CONSTRUCTIONS } from "../pricing/paths";
import { type PayoffOptions, checkPathSize, pathPayoff } from "../pricing/payoff";
import { RAINBOW_METHODS, type RainbowOptions, rainbowOption } from "../pricing/rainbow";
import { EXTREMES, contendersOf } from "../pricing/rainbow-events";
import { type Greeks, type PricingOptions, type Valuation, closedForm } from "../pricing/valuation";
import { type Assets, type Payoff, checkFields, marketOf, payoffOf, priceStrikes } from "./pricing-input";
import { vectorOf } from "./vector-input";

export type {
  Assets,
  BarrierKind,
  Greeks,
  OptionType,
  Payoff,
  PayoffOptions,
  PricingOptions,
  RainbowOptions as RainbowPricingOptions,
  Schedule,
  Valuation,
};

/** One strike gives one result, and a list of strikes gives a list. */
export type PerStrike<Strike> = Strike extends number ? Valuation : Valuation[];

export type EuropeanOption = European;
export type OptionQuote = Quote;
export type CompoundOption = Compound;
export type ChooserOption = Chooser;
export type AsianOption<Strike = number> = Asian & { readonly strike: Strike };

export interface BarrierOption extends Barrier {
  /** Left out, the barrier is watched continuously. */
  readonly monitoring?: Schedule;
}

export interface RainbowOption extends Assets, Terms {
  readonly on: "max" | "min";
}

export interface BasketOption<Strike = number> extends Assets, Omit<Terms, "strike"> {
  /** The units held of each asset, negative for a short leg. One number stands for all. */
  readonly weights: Vector | number;
  readonly strike: Strike;
}

export interface PathContract extends Assets {
  readonly payoff: Payoff;
  /** Named values for a payoff in text. */
  readonly params?: Readonly<Record<string, number | Vector>>;
  /** In order; 0 is today. The payoff is paid at the last. */
  readonly times: Vector;
}

const RATES = { rate: RATE, yield: RATE };
const MARKET = { spot: SPOT, ...RATES, vol: VOL };
const TERMS = { strike: AMOUNT, time: TIME };

/** A European call or put, by the formula of Black, Scholes and Merton. */
export function priceEuropean(option: EuropeanOption, options: PricingOptions = {}): Valuation {
  checkWord("type", option.type, OPTION_TYPES);
  return closedForm(options)(european(checkFields(option, { ...MARKET, ...TERMS, spot: AMOUNT })));
}

/** The volatility at which a European option has this price. It throws if the price determines none. */
export function impliedVolatility(quote: OptionQuote): number {
  checkWord("type", quote.type, OPTION_TYPES);
  return impliedVol(checkFields(quote, { price: AMOUNT, spot: SPOT, ...TERMS, ...RATES }));
}

/** A European option on a European option. */
export function priceCompound(option: CompoundOption, options: PricingOptions = {}): Valuation {
  checkWord("outerType", option.outerType, OPTION_TYPES);
  checkWord("innerType", option.innerType, OPTION_TYPES);
  checkFields(option, { ...MARKET, outerStrike: AMOUNT, innerStrike: AMOUNT, outerTime: TIME, innerTime: TIME });
  return closedForm(options)(compound(option));
}

/** The right to choose later between a call and a put. */
export function priceChooser(option: ChooserOption, options: PricingOptions = {}): Valuation {
  const times = { chooseTime: TIME, callTime: TIME, putTime: TIME };
  checkFields(option, { ...MARKET, callStrike: AMOUNT, putStrike: AMOUNT, ...times });
  return closedForm(options)(chooser(option));
}

/** A knock-out or knock-in option with no rebate, watched continuously or on up to 1,000 dates. */
export function priceBarrier(option: BarrierOption, options: PricingOptions = {}): Valuation {
  checkWord("type", option.type, OPTION_TYPES);
  checkWord("kind", option.kind, BARRIER_KINDS);
  checkFields(option, { ...MARKET, ...TERMS, level: AMOUNT });
  if (option.monitoring === undefined) return closedForm(options)(continuousBarrier(option));
  return finish(discreteBarrier(option, option.monitoring, options));
}

/** A call or put on the average of an asset's prices. A list of strikes shares one set of paths. */
export function priceAsian<Strike extends number | Vector>(
  option: AsianOption<Strike>,
  options: PricingOptions = {},
): PerStrike<Strike> {
  checkWord("type", option.type, OPTION_TYPES);
  checkWord("average", option.average ?? "arithmetic", AVERAGES);
  checkFields(option, { ...MARKET, time: TIME });
  return priceStrikes(option.strike, AMOUNT, (strikes) => asianOptions(option, strikes, options)) as PerStrike<Strike>;
}

/** A call or put on a weighted sum of assets: a basket, a spread or an exchange. A list of strikes shares its paths. */
export function priceBasket<Strike extends number | Vector>(
  option: BasketOption<Strike>,
  options: PricingOptions = {},
): PerStrike<Strike> {
  const market = marketOf(option);
  const basket = {
    ...market,
    type: checkWord("type", option.type, OPTION_TYPES),
    time: check("time", option.time, TIME),
    weights: vectorOf("weights", option.weights, market.spots.length, SIGNED_AMOUNT, "spots"),
  };
  return priceStrikes(option.strike, SIGNED_AMOUNT, (strikes) =>
    basketOptions(basket, strikes, options),
  ) as PerStrike<Strike>;
}

/** A call or put on the best or the worst of several assets. */
export function priceRainbow(option: RainbowOption, options: RainbowOptions = {}): Valuation {
  checkWord("method", options.method ?? "auto", RAINBOW_METHODS);
  checkWord("type", option.type, OPTION_TYPES);
  checkWord("on", option.on, EXTREMES);
  const rainbow = { ...checkFields(option, TERMS), ...marketOf(option) };
  return finish(rainbowOption(rainbow, finish(contendersOf(rainbow)), options));
}

/** Any payoff on the assets' paths, by quasi-Monte Carlo. Its Greeks are differences on the same paths. */
export function pricePayoff(contract: PathContract, options: PayoffOptions = {}): Valuation {
  checkWord("path", options.path ?? "pca", PATH_CONSTRUCTIONS);
  const market = marketOf(contract);
  const times = checkTimes("times", contract.times);
  checkPathSize(market.spots.length, times.length);
  const payoff = payoffOf(contract.payoff, contract.params ?? {}, market.spots, times.length);
  return finish(pathPayoff({ ...market, times, payoff }, options));
}
