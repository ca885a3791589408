// The Greeks of a best-of or worst-of option. An asset's delta is its chance of being delivered. The second
// derivatives are densities on the faces of that event, and they give vega and, by the Black-Scholes equation, theta.
import { type Computation, quietly } from "../numerics/computation";
import type { Accuracy } from "../numerics/estimate";
import type { Bounded } from "./differences";
import { faceOf } from "./half-spaces";
import { ratioVariance } from "./market";
import type { RainbowTerms } from "./rainbow-events";
import { GREEK_SLACK, type PricingOptions, type Valuation, greekCount, greeksFromList } from "./valuation";
import { EXACT_VARIABLES, sumOfChances } from "./weighted-chances";

/** Adds multiples of uncertain numbers to the Greeks. */
class GreekSums {
  readonly values: Float64Array;
  readonly errors: Float64Array;

  constructor(assets: number) {
    this.values = new Float64Array(greekCount(assets));
    this.errors = new Float64Array(greekCount(assets));
  }

  add(greek: number, weight: number, { value, error }: Bounded): void {
    this.values[greek] += weight * value;
    this.errors[greek] += Math.abs(weight) * error;
  }
}

/** Second derivatives lie on the faces where two contenders tie (i < j), or where one ties with the strike (i = j). */
function* addFace(
  sums: GreekSums,
  terms: RainbowTerms,
  [i, j]: [number, number],
  accuracy: Accuracy,
  options: PricingOptions,
): Computation<void> {
  const { option, contenders } = terms;
  const { spots, vols, correlation, time } = option;
  const { density, events } = faceOf(terms.delivery(i), j);
  if (density === 0) return;
  const weight = (i === j ? 1 : terms.sign * terms.side) * contenders[i].presentValue * density;
  const face = yield* quietly(sumOfChances(0, [{ weight, events: () => events }], accuracy, options));
  const count = spots.length;
  const ends =
    i === j
      ? [[i]]
      : [
          [i, j],
          [j, i],
        ];
  for (const [own, other] of ends) {
    const { assets } = contenders[own];
    const rival = contenders[other]?.assets[0];
    for (const asset of assets) {
      const exposure = vols[asset] - (rival === undefined ? 0 : correlation[asset][rival] * vols[rival]);
      sums.add(count + asset, 1 / spots[asset] ** 2 / assets.length, face);
      sums.add(2 * count + asset, (time * exposure) / assets.length, face);
    }
  }
  const [a, b] = [contenders[i].assets[0], contenders[j].assets[0]];
  sums.add(3 * count, -0.5 * (i === j ? vols[a] ** 2 : ratioVariance(option, a, b)), face);
}

/** `accuracy` is that of the price. */
export function* rainbowGreeks(
  terms: RainbowTerms,
  price: Bounded,
  accuracy: Accuracy,
  options: PricingOptions,
): Computation<Partial<Valuation>> {
  const { option, contenders } = terms;
  const { spots, rate, yields, time } = option;
  const sums = new GreekSums(spots.length);
  const [theta, rho] = [3 * spots.length, 3 * spots.length + 1];
  sums.add(theta, rate, price);
  sums.add(rho, -time, price);
  const relTol = GREEK_SLACK * Math.max(accuracy.relTol, accuracy.absTol / (price.value + accuracy.absTol || 1));
  const maxEvaluations = accuracy.maxEvaluations / 2;
  const forDeltas = { ...accuracy, relTol: relTol / contenders.length, maxEvaluations };
  const forFaces = { ...accuracy, relTol, maxEvaluations: maxEvaluations / contenders.length ** 2 };
  const { chances } = yield* quietly(sumOfChances(0, terms.deliveries(), forDeltas, options));
  for (const [i, { assets, presentValue }] of contenders.entries()) {
    const held = (terms.sign * presentValue) / assets.length;
    for (const asset of assets) {
      sums.add(asset, held / spots[asset], chances[i]);
      sums.add(theta, (yields[asset] - rate) * held, chances[i]);
      sums.add(rho, time * held, chances[i]);
    }
    for (let j = i; j < contenders.length; j++) yield* addFace(sums, terms, [i, j], forFaces, options);
  }
  const greeks = greeksFromList(sums.values);
  return contenders.length > EXACT_VARIABLES ? { greeks, greekErrors: greeksFromList(sums.errors) } : { greeks };
}
