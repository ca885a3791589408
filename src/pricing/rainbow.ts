// Options on the best or worst of n assets. The formula of Stulz (1982) and Johnson (1987) is each asset times the
// chance that it is the one delivered, less the strike times the chance of exercise: n + 1 normal probabilities in n
// variables. It serves any correlation and is exact for up to three assets. Its terms partly cancel, so for more, where
// they are sampled, a stack of digital options is taken if it applies.
import type { Computation } from "../numerics/computation";
import {
  type Accuracy,
  type Estimate,
  SAMPLED_TOLERANCE,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../numerics/estimate";
import { type Contender, type Rainbow, RainbowTerms } from "./rainbow-events";
import { rainbowGreeks } from "./rainbow-greeks";
import { layersOf } from "./rainbow-layers";
import type { PricingOptions, Valuation } from "./valuation";
import { type ChanceSum, EXACT_VARIABLES, sumOfChances } from "./weighted-chances";

export const RAINBOW_METHODS = ["auto", "johnson"] as const;

export interface RainbowOptions extends PricingOptions {
  /** `johnson` takes Johnson's formula for any number of assets, as a second opinion. */
  readonly method?: (typeof RAINBOW_METHODS)[number];
}

/** The most of the tolerance that the layers' quadrature may take. */
const RULE_SHARE = 0.04;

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

export function* rainbowOption(
  option: Rainbow,
  contenders: readonly Contender[],
  options: RainbowOptions,
): Computation<Valuation> {
  const count = contenders.length;
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, count * (15 + count / 8));
  const terms = new RainbowTerms(option, contenders);
  const mayLayer = count > EXACT_VARIABLES && options.method !== "johnson";
  const layered = mayLayer ? yield* byLayers(terms, accuracy, options) : undefined;
  const price = layered ?? (yield* byJohnson(terms, accuracy, options));
  return options.greeks ? { ...price, ...(yield* rainbowGreeks(terms, price, accuracy, options)) } : price;
}
