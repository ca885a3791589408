import { checkTimes } from "../../../pricing/dates";
import { PATH_CONSTRUCTIONS } from "../../../pricing/paths";
import { checkPathSize, pathPayoff } from "../../../pricing/payoff";
import { compilePayoff } from "../../../pricing/payoff-formula";
import { declareFunction } from "../../declaration";
import { formulaText, readParams } from "../../read/formulas";
import { PARAMS_PARAMETER } from "../../read/integral";
import { wordOption } from "../../read/options";
import { priceEach } from "./grid";
import { CORR, PRICING_OPTIONS, RATE, SPOTS, VOLS, YIELDS } from "./parameters";
import { readMultiMarket, readTimes } from "./read";

export const PAYOFF = declareFunction({
  name: "PAYOFF",
  category: "Options pricing",
  summary: "The price of any payoff on the paths of correlated assets, written as a formula, or its Greeks.",
  details:
    "In the formula, S1, S2, … are each asset's prices at the times (S for a single asset), and ST is the final prices. The payoff is paid at the last time, so grow an earlier payment at the rate. The price comes from quasi-Monte Carlo with importance sampling, and the Greeks from differences on the same paths. A payoff that jumps converges slowly: give it a tolerance such as abstol=0.01.",
  parameters: [
    { name: "f", help: 'The payoff, as a formula in text, such as "MAX(MIN(ST) - 100, 0)".', spills: true },
    SPOTS,
    { name: "times", help: "The times in years at which prices are seen, in order. 0 is the spot." },
    RATE,
    YIELDS,
    VOLS,
    { ...CORR, optional: true },
    PARAMS_PARAMETER,
  ],
  options: {
    ...PRICING_OPTIONS,
    path: wordOption(
      "How paths are built: by principal components (the default), Brownian bridge, or step by step. The price is the same; the speed differs.",
      PATH_CONSTRUCTIONS,
    ),
  },
  example: {
    args: ["MAX(100 - MIN(ST), 0)", [[100, 100]], 1, 0.05, 0, [[0.2, 0.3]], 0.5],
    result: 11.5003,
    within: 2e-3,
  },
  *run(args, context) {
    const market = yield* readMultiMarket(args);
    const times = checkTimes("times", readTimes(args.times));
    const assets = market.spots.length;
    checkPathSize(assets, times.length);
    const params = yield* readParams(args.params);
    return yield* priceEach(
      [[args.f, formulaText]],
      context,
      function* ([text], options) {
        const payoff = yield* compilePayoff(text, assets, times.length, params);
        return yield* pathPayoff({ ...market, times, payoff }, { ...options, path: context.options.path });
      },
      assets,
    );
  },
});
