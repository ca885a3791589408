import { chooser, compound } from "../../../pricing/decision";
import { declareFunction } from "../../declaration";
import { readScalar } from "../../read/vector";
import { priceByFormula } from "./grid";
import { PRICING_OPTIONS, RATE, SPOT, VOL, YIELD } from "./parameters";
import { amount, optionType, readRates, spotPrice, volatility, years } from "./read";

export const COMPOUND = declareFunction({
  name: "COMPOUND",
  category: "Options pricing",
  summary: "The price of a European option on a European option, or its Greeks.",
  details:
    "At outerTime the holder may buy (call) or sell (put) the inner option for outerStrike. This is Geske's closed form, on the bivariate normal distribution.",
  parameters: [
    { name: "outerType", help: '"call" to buy the inner option, or "put" to sell it.' },
    { name: "innerType", help: 'The option bought or sold: "call" or "put".' },
    SPOT,
    { name: "outerStrike", help: "The price paid for the inner option.", spills: true },
    { name: "innerStrike", help: "The inner option's strike.", spills: true },
    { name: "outerTime", help: "Years from today to the decision." },
    { name: "innerTime", help: "Years from today to the inner option's expiry." },
    RATE,
    YIELD,
    VOL,
  ],
  options: PRICING_OPTIONS,
  example: { args: ["call", "call", 100, 6, 100, 0.5, 1, 0.05, 0, 0.2], result: 5.951084524375, within: 1e-9 },
  immediate: true,
  run(args, context) {
    const fixed = {
      outerType: readScalar(args.outerType, optionType),
      innerType: readScalar(args.innerType, optionType),
      outerTime: readScalar(args.outerTime, years),
      innerTime: readScalar(args.innerTime, years),
      ...readRates(args),
    };
    return priceByFormula(
      [
        [args.spot, spotPrice],
        [args.outerStrike, amount],
        [args.innerStrike, amount],
        [args.vol, volatility],
      ],
      context,
      (spot, outerStrike, innerStrike, vol) => compound({ ...fixed, spot, outerStrike, innerStrike, vol }),
    );
  },
});

export const CHOOSER = declareFunction({
  name: "CHOOSER",
  category: "Options pricing",
  summary: "The price of the right to choose later between a European call and a European put, or its Greeks.",
  details:
    "Give the call and the put the same strike and expiry for a simple chooser. This is Rubinstein's closed form, on the bivariate normal distribution.",
  parameters: [
    SPOT,
    { name: "callStrike", help: "The call's strike.", spills: true },
    { name: "putStrike", help: "The put's strike.", spills: true },
    { name: "chooseTime", help: "Years from today to the choice." },
    { name: "callTime", help: "Years from today to the call's expiry." },
    { name: "putTime", help: "Years from today to the put's expiry." },
    RATE,
    YIELD,
    VOL,
  ],
  options: PRICING_OPTIONS,
  example: { args: [100, 105, 95, 0.25, 1, 0.75, 0.05, 0, 0.2], result: 9.313451674139, within: 1e-9 },
  immediate: true,
  run(args, context) {
    const fixed = {
      chooseTime: readScalar(args.chooseTime, years),
      callTime: readScalar(args.callTime, years),
      putTime: readScalar(args.putTime, years),
      ...readRates(args),
    };
    return priceByFormula(
      [
        [args.spot, spotPrice],
        [args.callStrike, amount],
        [args.putStrike, amount],
        [args.vol, volatility],
      ],
      context,
      (spot, callStrike, putStrike, vol) => chooser({ ...fixed, spot, callStrike, putStrike, vol }),
    );
  },
});
