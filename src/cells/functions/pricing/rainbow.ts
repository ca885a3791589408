import { RAINBOW_METHODS, rainbowOption } from "../../../pricing/rainbow";
import { EXTREMES, contendersOf } from "../../../pricing/rainbow-events";
import { declareFunction } from "../../declaration";
import { wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";
import { word } from "../../read/word";
import { priceEach } from "./grid";
import { CORR, PRICING_OPTIONS, RATE, SPOTS, STRIKE, TIME, TYPE, VOLS, YIELDS } from "./parameters";
import { amount, optionType, readMultiMarket, years } from "./read";

const extreme = word(EXTREMES, {
  best: "max",
  "best-of": "max",
  maximum: "max",
  worst: "min",
  "worst-of": "min",
  minimum: "min",
});

export const RAINBOW = declareFunction({
  name: "RAINBOW",
  category: "Options pricing",
  summary: "The price of a European call or put on the best or the worst of several assets, or its Greeks.",
  details:
    "This is the formula of Stulz and Johnson, on multivariate normal probabilities. It is exact for up to three assets. For more, the same probabilities are integrated over the level of the best or worst price, which is exact when the correlations are equal or come from one factor, and is otherwise sampled to the tolerance. For the best or worst performance, set every spot to 1 or 100.",
  parameters: [
    TYPE,
    { name: "on", help: '"max" for the best of the final prices, or "min" for the worst.' },
    SPOTS,
    STRIKE,
    TIME,
    RATE,
    YIELDS,
    VOLS,
    CORR,
  ],
  options: {
    ...PRICING_OPTIONS,
    method: wordOption(
      "johnson takes Johnson's formula for any number of assets, as a second opinion.",
      RAINBOW_METHODS,
    ),
  },
  example: {
    args: ["put", "min", [[100, 100]], 100, 1, 0.05, 0, [[0.2, 0.3]], 0.5],
    result: 11.5003492955,
    within: 1e-9,
  },
  *run(args, context) {
    const terms = {
      type: readScalar(args.type, optionType),
      on: readScalar(args.on, extreme),
      time: readScalar(args.time, years),
      ...(yield* readMultiMarket(args)),
    };
    const contenders = yield* contendersOf(terms);
    return yield* priceEach(
      [[args.strike, amount]],
      context,
      ([strike], options) =>
        rainbowOption({ ...terms, strike }, contenders, { ...options, method: context.options.method }),
      terms.spots.length,
    );
  },
});
