// The arguments and options that the pricing functions share.
import type { Parameter } from "../../declaration";
import { wordOption } from "../../read/options";

export const TYPE: Parameter<"type"> = { name: "type", help: '"call" or "put" (or "c", "p").' };
export const SPOT: Parameter<"spot"> = { name: "spot", help: "The asset's price today.", spills: true };
export const STRIKE: Parameter<"strike"> = { name: "strike", help: "The strike price.", spills: true };
export const TIME: Parameter<"time"> = { name: "time", help: "Years from today to expiry." };
export const RATE: Parameter<"rate"> = { name: "rate", help: "The continuous interest rate, such as 0.05 or 5%." };
export const YIELD: Parameter<"yield"> = {
  name: "yield",
  help: "The continuous dividend yield. For a currency, the foreign rate; for a future, the same as rate.",
};
export const VOL: Parameter<"vol"> = { name: "vol", help: "The annual volatility, such as 0.2 or 20%.", spills: true };

export const SPOTS: Parameter<"spots"> = { name: "spots", help: "Each asset's price today, in a row or a column." };
export const YIELDS: Parameter<"yields"> = { name: "yields", help: "Each asset's continuous yield, or one for all." };
export const VOLS: Parameter<"vols"> = { name: "vols", help: "Each asset's annual volatility, or one for all." };
export const CORR: Parameter<"corr"> = {
  name: "corr",
  help: "The correlation matrix of the returns (one triangle will do), or one number for every pair.",
};

export function spilling<Name extends string>(parameter: Parameter<Name>): Parameter<Name> {
  return { ...parameter, spills: true };
}

export const PRICING_OPTIONS = {
  output: wordOption(
    "greeks spills labelled delta, gamma and vega for each asset, theta and rho, with errors where they are not from a formula. Each is per 1.00 of its input, and theta is per year. full gives one row of value, error, evaluations, method and status.",
    ["value", "error", "full", "greeks"],
  ),
};
