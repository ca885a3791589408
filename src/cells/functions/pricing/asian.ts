import { AVERAGES, asianOptions } from "../../../pricing/asian";
import { declareFunction } from "../../declaration";
import { wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";
import { priceStrips } from "./grid";
import { PRICING_OPTIONS, RATE, SPOT, STRIKE, TIME, TYPE, VOL, YIELD } from "./parameters";
import { amount, optionType, readRates, readSchedule, spotPrice, volatility, years } from "./read";

export const ASIAN = declareFunction({
  name: "ASIAN",
  category: "Options pricing",
  summary: "The price of a call or put on the average of an asset's prices, paid at expiry, or its Greeks.",
  details:
    "The arithmetic average gets its true lognormal price: the leading factor is integrated in closed form, and the rest by quasi-Monte Carlo with a control variate. A range of strikes shares one set of paths. The geometric average has a closed form.",
  parameters: [
    TYPE,
    SPOT,
    STRIKE,
    TIME,
    RATE,
    YIELD,
    VOL,
    {
      name: "fixings",
      help: "A count of fixings, evenly spaced up to expiry, or a range of times, where 0 is the spot.",
    },
  ],
  options: { ...PRICING_OPTIONS, average: wordOption("The kind of average. The default is arithmetic.", AVERAGES) },
  example: { args: ["call", 100, 100, 1, 0.02, 0, 0.5, 52], result: 11.9684, within: 2e-3 },
  run(args, context) {
    const terms = {
      type: readScalar(args.type, optionType),
      time: readScalar(args.time, years),
      ...readRates(args),
      fixings: readSchedule(args.fixings),
      average: context.options.average,
    };
    return priceStrips<[number, number]>(
      [
        [args.strike, amount],
        [args.spot, spotPrice],
        [args.vol, volatility],
      ],
      context,
      (strikes, [spot, vol], options) => asianOptions({ ...terms, spot, vol }, strikes, options),
    );
  },
});
