import { BARRIER_KINDS } from "../../../pricing/barrier";
import { continuousBarrier } from "../../../pricing/continuous-barrier";
import { discreteBarrier } from "../../../pricing/discrete-barrier";
import { declareFunction } from "../../declaration";
import { readScalar } from "../../read/vector";
import { word } from "../../read/word";
import type { Spilled } from "../../spill";
import { priceByFormula, priceEach } from "./grid";
import { PRICING_OPTIONS, RATE, SPOT, STRIKE, TIME, TYPE, VOL, YIELD } from "./parameters";
import { amount, optionType, readRates, readSchedule, spotPrice, volatility, years } from "./read";

type Case = [spot: number, strike: number, vol: number, level: number];

const barrierKind = word(
  BARRIER_KINDS,
  Object.fromEntries(BARRIER_KINDS.map((kind) => [kind.replace("-", " and "), kind])),
);

export const BARRIER = declareFunction({
  name: "BARRIER",
  category: "Options pricing",
  summary: "The price of a knock-out or knock-in call or put, watched continuously or on given dates, or its Greeks.",
  details:
    "Touching the level counts as crossing it, and there is no rebate. Continuous monitoring has a closed form, and a spot at or past the level has crossed it. Discrete monitoring is computed without sampling or a continuity correction, for up to 1,000 dates; today is one of them only if the times include 0.",
  parameters: [
    TYPE,
    SPOT,
    STRIKE,
    TIME,
    RATE,
    YIELD,
    VOL,
    { name: "kind", help: '"down-out", "down-in", "up-out" or "up-in".' },
    { name: "level", help: "The barrier, as a price.", spills: true },
    {
      name: "monitoring",
      help: "A count of dates, evenly spaced up to expiry, or a range of times. Omit it for continuous monitoring.",
      optional: true,
    },
  ],
  options: PRICING_OPTIONS,
  example: { args: ["call", 100, 100, 1, 0.05, 0, 0.2, "down-out", 90, 12], result: 9.573372, within: 1e-5 },
  run(args, context) {
    const terms = {
      type: readScalar(args.type, optionType),
      time: readScalar(args.time, years),
      ...readRates(args),
      kind: readScalar(args.kind, barrierKind),
    };
    const spilled: Spilled<Case> = [
      [args.spot, spotPrice],
      [args.strike, amount],
      [args.vol, volatility],
      [args.level, amount],
    ];
    if (!args.monitoring.given) {
      return priceByFormula<Case>(spilled, context, (spot, strike, vol, level) =>
        continuousBarrier({ ...terms, spot, strike, vol, level }),
      );
    }
    const monitoring = readSchedule(args.monitoring);
    return priceEach<Case>(spilled, context, ([spot, strike, vol, level], options) =>
      discreteBarrier({ ...terms, spot, strike, vol, level }, monitoring, options),
    );
  },
});
