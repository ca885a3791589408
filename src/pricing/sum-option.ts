// Options on a weighted sum of lognormal prices: baskets, spreads and arithmetic averages. The strikes of a strip
// share their paths, and those that are slow to converge go on without the others.
import { type Computation, Pacer } from "../numerics/computation";
import {
  type Accuracy,
  type Estimate,
  SAMPLED_TOLERANCE,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../numerics/estimate";
import { ConditionalOption } from "./conditional-option";
import { ConditionalStrip } from "./conditional-strip";
import { type Expectation, expectedValues } from "./expectation";
import { costOf } from "./importance";
import { type WeightedSum, factorSum } from "./lognormal-sum";
import { type OptionType, signOf } from "./market";
import { SumGreeks } from "./sum-greeks";
import { type PricingOptions, type Valuation, closedForm, greekCount, greeksFromList, valuationOf } from "./valuation";

/** Bounds the memory that one set of paths needs. */
const MOST_OUTPUTS = 1024;
const FIRST_PASS_EVALUATIONS = 2 ** 14;
/** The edge of the exercise region is found to about this, and the Greeks depend on it to first order. */
const EDGE_ERROR = 1e-8;

/** The outputs are each option's price, and then each option's Greeks. */
function gainsOf(strip: ConditionalStrip, options: readonly ConditionalOption[], scales: number[]): Expectation {
  const { sum } = strip;
  const greeks = new Float64Array(options[0].baseGreeks.length);
  return {
    dimension: sum.influence.length,
    outputs: options.length * (1 + greeks.length),
    cost: strip.pathCost + options.length * strip.strikeCost,
    influence: sum.influence,
    offsets: [...options.map(({ base }) => base), ...options.flatMap(({ baseGreeks }) => [...baseGreeks])],
    prices: options.length,
    scales,
    continuous: true,
    isSmooth: true,
    // The gain is smooth and spread wide, so a pilot misses it only where it underflows.
    reachIfFlat: () => 0,
    evaluate(normals, count, values) {
      const rows = sum.amountsAt(normals, count);
      for (let i = 0; i < count; i++) {
        strip.load(rows, i);
        for (let index = 0; index < options.length; index++) {
          values[index][i] = options[index].gain(greeks);
          for (let g = 0; g < greeks.length; g++) values[options.length + index * greeks.length + g][i] = greeks[g];
        }
      }
    },
  };
}

function finished(option: ConditionalOption, [price, ...greeks]: Estimate[], accuracy: Accuracy): Valuation {
  // The gain is never negative, so neither a sample nor rounding may take the price below its bound.
  const value = Math.max(0, option.base, price.value);
  const error = price.error + option.rounding;
  const status = price.status === "ok" ? statusOf(value, error, accuracy) : price.status;
  return valuationOf([
    { value, error, evaluations: price.evaluations, method: `conditional ${price.method}`, status },
    ...greeks.map((greek) => ({ ...greek, error: greek.error + EDGE_ERROR * Math.abs(greek.value) })),
  ]);
}

/** One pass over all the options, and then more over those that it left short. */
function* sampleStrip(
  strip: ConditionalStrip,
  options: readonly ConditionalOption[],
  settings: PricingOptions,
  spent = 0,
): Computation<Valuation[]> {
  const tolerance = resolveAccuracy(settings, SAMPLED_TOLERANCE, 1);
  const scales = options.map(({ base }) => Math.max(allowedError(base, tolerance), 1e-200));
  const gains = gainsOf(strip, options, scales);
  const accuracy = resolveAccuracy(settings, SAMPLED_TOLERANCE, costOf(gains));
  const allowance = Math.max(FIRST_PASS_EVALUATIONS, 4 * spent);
  const isLast = options.length === 1 || spent + 3 * allowance > accuracy.maxEvaluations;
  const maxEvaluations = isLast ? Math.max(accuracy.maxEvaluations - spent, spent) : allowance;
  const estimates = yield* expectedValues(gains, { ...accuracy, maxEvaluations }, settings);
  const prices = estimates.splice(0, options.length);
  const evaluations = spent + prices[0].evaluations;
  const results = options.map((option, i) =>
    finished(option, [{ ...prices[i], evaluations }, ...estimates.splice(0, option.baseGreeks.length)], accuracy),
  );

  const short = options.map((_, i) => i).filter((i) => !isLast && prices[i].status !== "ok");
  // Where paths are cheap, a strike gains more from sampling that suits it alone than from sharing them.
  const groups = strip.pathCost < strip.strikeCost ? short.map((i) => [i]) : short.length > 0 ? [short] : [];
  for (const group of groups) {
    const better = yield* sampleStrip(
      strip,
      group.map((i) => options[i]),
      settings,
      evaluations,
    );
    group.forEach((i, k) => (results[i] = better[k]));
  }
  return results;
}

export function* sumOptions(
  sum: WeightedSum,
  type: OptionType,
  strikes: readonly number[],
  settings: PricingOptions,
): Computation<Valuation[]> {
  const exact = closedForm(settings);
  const greeks = settings.greeks ? greekCount(sum.spots.length) : 0;
  const strip = new ConditionalStrip(yield* factorSum(sum), greeks > 0 ? new SumGreeks(sum) : undefined);
  const discount = Math.exp(-sum.rate * sum.time);
  const together = Math.min(128, Math.floor(MOST_OUTPUTS / (1 + greeks)));
  const results: Valuation[] = [];
  const pacer = new Pacer();
  for (let start = 0; start < strikes.length; start += together) {
    const options: ConditionalOption[] = [];
    for (const strike of strikes.slice(start, start + together)) {
      options.push(new ConditionalOption(strip, signOf(type), strike * discount, greeks));
      if (pacer.isDue(20 * strip.strikeCost)) yield;
    }
    const formulaOf = ({ base, rounding, baseGreeks }: ConditionalOption): Valuation =>
      exact({ value: base, error: rounding, greeks: greeksFromList(baseGreeks) });
    // With one factor or none, there is nothing left to sample.
    const isSampled = strip.sum.influence.length > 0;
    results.push(...(isSampled ? yield* sampleStrip(strip, options, settings) : options.map(formulaOf)));
  }
  return results;
}
