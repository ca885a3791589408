import { basketOptions } from "../../../pricing/basket";
import { SIGNED_AMOUNT } from "../../../pricing/market";
import { declareFunction } from "../../declaration";
import { number } from "../../read/number";
import { readScalar, readVector } from "../../read/vector";
import { priceStrips } from "./grid";
import { CORR, PRICING_OPTIONS, RATE, SPOTS, STRIKE, TIME, TYPE, VOLS, YIELDS } from "./parameters";
import { optionType, readMultiMarket, years } from "./read";

const signedAmount = number(SIGNED_AMOUNT);

export const BASKET = declareFunction({
  name: "BASKET",
  category: "Options pricing",
  summary: "The price of a European option on a weighted sum of assets, or its Greeks. Negative weights give spreads.",
  details:
    "This is the true lognormal price, not a moment-matching approximation: the leading factor is integrated in closed form, and the rest by quasi-Monte Carlo with a control variate. Weights 1 and -1 with a strike of 0 give the exchange option, in closed form. A range of strikes shares one set of paths.",
  parameters: [
    TYPE,
    { name: "weights", help: "The units held of each asset, negative for a short leg, or one number for all." },
    SPOTS,
    { ...STRIKE, help: "The strike, which may be 0 or negative for a spread." },
    TIME,
    RATE,
    YIELDS,
    VOLS,
    CORR,
  ],
  options: PRICING_OPTIONS,
  example: { args: ["call", [[1, -1]], [[100, 90]], 5, 1, 0.05, 0, [[0.3, 0.2]], 0.5], result: 13.0163, within: 2e-3 },
  *run(args, context) {
    const market = yield* readMultiMarket(args, [args.weights]);
    const basket = {
      type: readScalar(args.type, optionType),
      weights: readVector(args.weights, signedAmount, market.spots.length),
      time: readScalar(args.time, years),
      ...market,
    };
    return yield* priceStrips<[]>(
      [[args.strike, signedAmount]],
      context,
      (strikes, _, options) => basketOptions(basket, strikes, options),
      market.spots.length,
    );
  },
});
