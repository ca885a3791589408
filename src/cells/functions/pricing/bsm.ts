import { european } from "../../../pricing/european";
import { impliedVol } from "../../../pricing/implied-volatility";
import { declareFunction } from "../../declaration";
import { spill } from "../../spill";
import { priceByFormula } from "./grid";
import { PRICING_OPTIONS, RATE, SPOT, STRIKE, TIME, TYPE, VOL, YIELD, spilling } from "./parameters";
import { amount, annualRate, optionType, spotPrice, volatility, years } from "./read";

const CONTRACT = [SPOT, STRIKE, spilling(TIME), spilling(RATE), spilling(YIELD)] as const;

export const BSM = declareFunction({
  name: "BSM",
  category: "Options pricing",
  summary: "The Black-Scholes-Merton price of a European call or put, or its Greeks.",
  details:
    "The price keeps its relative accuracy far out of the money. With no volatility or no time left, it is the intrinsic value on the forward, discounted.",
  parameters: [spilling(TYPE), ...CONTRACT, VOL],
  options: PRICING_OPTIONS,
  example: { args: ["call", 100, 100, 1, 0.05, 0, 0.2], result: 10.450583572185566, within: 1e-12 },
  immediate: true,
  run: (args, context) =>
    priceByFormula(
      [
        [args.type, optionType],
        [args.spot, amount],
        [args.strike, amount],
        [args.time, years],
        [args.rate, annualRate],
        [args.yield, annualRate],
        [args.vol, volatility],
      ],
      context,
      (type, spot, strike, time, rate, q, vol) => european({ type, spot, strike, time, rate, yield: q, vol }),
    ),
});

export const BSMIV = declareFunction({
  name: "BSMIV",
  category: "Options pricing",
  summary: "The implied volatility of a European call or put: the volatility at which BSM gives this price.",
  details:
    "It is accurate to 1e-12 wherever the price determines it that well, far in and out of the money too. A price equal to the intrinsic value on the forward gives 0. A price outside the no-arbitrage bounds is refused, as is one so close to a bound that its last digit would move the volatility by more than 0.01% of itself.",
  parameters: [spilling(TYPE), { name: "price", help: "The option's price.", spills: true }, ...CONTRACT],
  example: { args: ["call", 10.450583572185566, 100, 100, 1, 0.05, 0], result: 0.2, within: 1e-12 },
  immediate: true,
  run: (args) =>
    spill(
      [
        [args.type, optionType],
        [args.price, amount],
        [args.spot, spotPrice],
        [args.strike, amount],
        [args.time, years],
        [args.rate, annualRate],
        [args.yield, annualRate],
      ],
      (type, price, spot, strike, time, rate, q) => impliedVol({ type, price, spot, strike, time, rate, yield: q }),
    ),
});
