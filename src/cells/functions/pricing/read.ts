// Reads the terms of a contract and its market.
import type { Computation } from "../../../numerics/computation";
import { InputError } from "../../../numerics/input-error";
import { type Rule, withCommas } from "../../../numerics/rules";
import type { Schedule } from "../../../pricing/dates";
import {
  AMOUNT,
  MAX_ASSETS,
  MAX_DATES,
  type MultiMarket,
  OPTION_TYPES,
  RATE,
  SPOT,
  TIME,
  VOL,
} from "../../../pricing/market";
import type { PricingOptions } from "../../../pricing/valuation";
import type { Context } from "../../declaration";
import { readCorrelation } from "../../read/matrix";
import { number } from "../../read/number";
import type { OptionValues } from "../../read/options";
import { trimmedTable } from "../../read/table";
import { impliedLength, readList, readScalar, readVector } from "../../read/vector";
import { word } from "../../read/word";
import type { Argument } from "../../values";
import type { PRICING_OPTIONS } from "./parameters";

export interface PricingContext extends Omit<Context, "options"> {
  readonly options: OptionValues<typeof PRICING_OPTIONS>;
}

export const optionType = word(OPTION_TYPES, { c: "call", p: "put" });
export const spotPrice = number(SPOT);
export const amount = number(AMOUNT);
export const years = number(TIME);
export const annualRate = number(RATE);
export const volatility = number(VOL);

export function pricingOptionsOf(context: PricingContext): PricingOptions {
  return { ...context.accuracy, ...context.sampling(), greeks: context.options.output === "greeks" };
}

export function readRates(args: Record<"rate" | "yield", Argument>): Record<"rate" | "yield", number> {
  return { rate: readScalar(args.rate, annualRate), yield: readScalar(args.yield, annualRate) };
}

/** `others` are further arguments with a value an asset, which may be the only ones to show how many there are. */
export function* readMultiMarket(
  args: Record<"spots" | "rate" | "yields" | "vols" | "corr", Argument>,
  others: readonly Argument[] = [],
): Computation<MultiMarket> {
  const vectors = [args.spots, ...others, args.vols, args.yields];
  if (!args.corr.given && impliedLength(vectors, MAX_ASSETS) > 1)
    throw new InputError(
      "corr",
      "is needed for several assets. Give a matrix or one number, 0 if they are independent.",
    );
  const correlation = args.corr.given ? yield* readCorrelation(args.corr, vectors) : [Float64Array.of(1)];
  const count = correlation.length;
  if (count > MAX_ASSETS) throw new InputError("spots", `has ${withCommas(count)} assets; the limit is ${MAX_ASSETS}.`);
  return {
    spots: readVector(args.spots, spotPrice, count),
    rate: readScalar(args.rate, annualRate),
    yields: readVector(args.yields, annualRate, count),
    vols: readVector(args.vols, volatility, count),
    correlation,
  };
}

export function readTimes(argument: Argument): number[] {
  return readList(argument, years, MAX_DATES + 1);
}

/** A lone 0 is refused: it could mean no dates, or today. */
const COUNT_OR_TIME: Rule = {
  wanted: `a count of dates from 1 to ${withCommas(MAX_DATES)}, or a range of times`,
  holds: (x) => x > 0 && (Number.isInteger(x) ? x <= MAX_DATES : TIME.holds(x)),
};

/** One whole number is a count; anything else is times. */
export function readSchedule(argument: Argument): Schedule {
  if (trimmedTable(argument).size > 1) return readTimes(argument);
  const value = readScalar(argument, number(COUNT_OR_TIME));
  return Number.isInteger(value) ? value : [value];
}
