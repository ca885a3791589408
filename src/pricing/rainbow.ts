// Options on the best or worst of n assets. The formula of Stulz (1982) and Johnson (1987) is each asset times the
// chance that it is the one delivered, less the strike times the chance of exercise: n + 1 normal probabilities in n
// variables. It serves any correlation and is exact for up to three assets. Its terms partly cancel, so for more, where
// they are sampled, a stack of digital options is taken if it applies. If not, as with a singular correlation matrix,
// the formula competes with integration along lines.
import { type Computation, quietly } from "../numerics/computation";
import {
  type Accuracy,
  type Estimate,
  SAMPLED_TOLERANCE,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../numerics/estimate";
import { normalRule } from "../numerics/probability/exact/normal-rule";
import { type Contender, type Rainbow, RainbowTerms } from "./rainbow-events";
import { rainbowGreeks } from "./rainbow-greeks";
import { layersOf } from "./rainbow-layers";
import { byLines, suitsLines } from "./rainbow-lines";
import type { PricingOptions, Valuation } from "./valuation";
import { type ChanceSum, EXACT_VARIABLES, LEAST_BUDGET, sumOfChances } from "./weighted-chances";

export const RAINBOW_METHODS = ["auto", "johnson"] as const;

export interface RainbowOptions extends PricingOptions {
  /** `johnson` takes Johnson's formula for any number of assets, as a second opinion. */
  readonly method?: (typeof RAINBOW_METHODS)[number];
}

/** The most of the tolerance that the layers' quadrature may take. */
const RULE_SHARE = 0.04;
/** The share of the budget with which each of two methods is tried. */
const TRIAL_SHARE = 1 / 16;

function estimateOf(sum: ChanceSum, method: string, accuracy: Accuracy): Estimate {
  const { error, evaluations } = sum;
  const value = Math.max(0, sum.value);
  return { value, error, evaluations, method, status: statusOf(value, error, accuracy) };
}

function* byLayers(
  terms: RainbowTerms,
  accuracy: Accuracy,
  options: PricingOptions,
): Computation<Estimate | undefined> {
  const layers = layersOf(terms);
  if (!layers) return undefined;
  const isAffordable = layers.chances.length * LEAST_BUDGET <= accuracy.maxEvaluations;
  if (!isAffordable && !normalRule(terms.option.correlation)) return undefined;
  // A tolerance that the rule cannot meet is not worth sampling for.
  const absTol = Math.max(accuracy.absTol, layers.error / RULE_SHARE) * (1 - RULE_SHARE);
  const rest = { ...accuracy, absTol, relTol: accuracy.relTol * (1 - RULE_SHARE) };
  const sum = yield* sumOfChances(layers.constant, layers.chances, rest, options);
  if (layers.error > RULE_SHARE * allowedError(sum.value, accuracy)) return undefined;
  return estimateOf({ ...sum, error: sum.error + layers.error }, `layers (${sum.chances[0].method})`, accuracy);
}

function* byJohnson(terms: RainbowTerms, accuracy: Accuracy, options: PricingOptions): Computation<Estimate> {
  const [constant, payments] = terms.payment();
  const sum = yield* sumOfChances(constant, [...terms.deliveries(), ...payments], accuracy, options);
  const isExact = terms.contenders.length <= EXACT_VARIABLES;
  return estimateOf(sum, isExact ? "closed form" : `Johnson (${sum.chances[0].method})`, accuracy);
}

/** Tries both methods, and gives the rest of the budget to the one that did better. */
function* byJohnsonOrLines(terms: RainbowTerms, accuracy: Accuracy, options: PricingOptions): Computation<Estimate> {
  const johnsonWith = (share: number): Computation<Estimate> =>
    byJohnson(terms, { ...accuracy, maxEvaluations: share * accuracy.maxEvaluations }, options);
  // Johnson's formula has up to two terms an asset, and each takes a least sample.
  const leastShare = (2 * terms.contenders.length * LEAST_BUDGET) / accuracy.maxEvaluations;
  if (leastShare > 1) return yield* byLines(terms, 1, options);
  if (leastShare > TRIAL_SHARE) return yield* johnsonWith(1);

  const johnson = yield* johnsonWith(TRIAL_SHARE);
  if (johnson.status === "ok") return johnson;
  const lines = yield* quietly(byLines(terms, TRIAL_SHARE, options));
  // The formula cannot overlook a rare payment, so lines count only where they agree with it.
  const isBetter = ({ value, error }: Estimate): boolean =>
    error < johnson.error && Math.abs(value - johnson.value) <= 2 * (error + johnson.error);
  const tried = johnson.evaluations + lines.evaluations;
  if (isBetter(lines) && lines.status === "ok") return { ...lines, evaluations: tried };
  const rest = 1 - 2 * TRIAL_SHARE;
  const last = yield* isBetter(lines) ? byLines(terms, rest, options) : johnsonWith(rest);
  return { ...last, evaluations: tried + last.evaluations };
}

export function* rainbowOption(
  option: Rainbow,
  contenders: readonly Contender[],
  options: RainbowOptions,
): Computation<Valuation> {
  const count = contenders.length;
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, count * (15 + count / 8));
  const terms = new RainbowTerms(option, contenders);
  const mayChoose = count > EXACT_VARIABLES && options.method !== "johnson";
  const layered = mayChoose ? yield* byLayers(terms, accuracy, options) : undefined;
  const otherwise = mayChoose && suitsLines(terms) ? byJohnsonOrLines : byJohnson;
  const price = layered ?? (yield* otherwise(terms, accuracy, options));
  return options.greeks ? { ...price, ...(yield* rainbowGreeks(terms, price, accuracy, options)) } : price;
}
