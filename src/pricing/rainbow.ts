// Options on the best or worst of n assets (Stulz, 1982; Johnson, 1987): each asset times the chance that it is the
// one delivered, less the strike times the chance of exercise. These are n + 1 normal probabilities in n variables,
// and they partly cancel, so many assets far out of the money are slow.
import { type Computation, quietly } from "../numerics/computation";
import { type Accuracy, type Estimate, SAMPLED_TOLERANCE, resolveAccuracy, statusOf } from "../numerics/estimate";
import type { Bounded } from "./differences";
import { type HalfSpace, chanceOfOne, faceOf } from "./half-spaces";
import { ratioVariance, signOf } from "./market";
import { type Contender, type Rainbow, comparison } from "./rainbow-events";
import { type PricingOptions, type Valuation, greekCount, greeksFromList } from "./valuation";
import { EXACT_VARIABLES, type WeightedChance, sumOfChances } from "./weighted-chances";

/** Below this chance of exercise, 1 less the chance of none would lose digits. */
const RARE = 1e-3;
/** The second derivatives get this many times the price's relative tolerance. */
const GREEK_SLACK = 10;

class RainbowTerms {
  readonly sign: number;
  readonly side: number;
  readonly cash: Contender;

  constructor(
    readonly option: Rainbow,
    readonly contenders: readonly Contender[],
  ) {
    this.sign = signOf(option.type);
    this.side = option.on === "max" ? 1 : -1;
    const presentValue = option.strike * Math.exp(-option.rate * option.time);
    this.cash = { assets: [], presentValue, loadings: new Float64Array(option.spots.length) };
  }

  /** That contender `i` is delivered: it beats each other one, and in its own place stands that it is in the money. */
  delivery(i: number): HalfSpace[] {
    const winner = this.contenders[i];
    return this.contenders.map((other, j) =>
      j === i ? comparison(winner, this.sign, this.cash, winner) : comparison(winner, this.side, other, winner),
    );
  }

  /** The strike's part of the price, as a constant and weighted chances. */
  payment(): [number, WeightedChance[]] {
    const { sign, cash, contenders } = this;
    const weight = -sign * cash.presentValue;
    const [inside, outside] = [sign, -sign].map((side) => contenders.map((one) => comparison(one, side, cash, cash)));
    if (sign !== this.side) return [0, [{ weight, events: () => inside }]];
    if (inside.reduce((sum, event) => sum + chanceOfOne(event), 0) > RARE)
      return [weight, [{ weight: -weight, events: () => outside }]];
    return [0, inside.map((first, i) => ({ weight, events: () => [...outside.slice(0, i), first] }))];
  }
}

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

function* greeksOf(
  terms: RainbowTerms,
  price: Bounded,
  chances: readonly Estimate[],
  accuracy: Accuracy,
  options: PricingOptions,
): Computation<Partial<Valuation>> {
  const { option, contenders } = terms;
  const { spots, rate, yields, time } = option;
  const sums = new GreekSums(spots.length);
  const [theta, rho] = [3 * spots.length, 3 * spots.length + 1];
  sums.add(theta, rate, price);
  sums.add(rho, -time, price);
  const faceAccuracy = {
    ...accuracy,
    relTol: GREEK_SLACK * Math.max(accuracy.relTol, accuracy.absTol / (Math.abs(price.value) + accuracy.absTol || 1)),
    maxEvaluations: accuracy.maxEvaluations / contenders.length ** 2,
  };
  for (const [i, { assets, presentValue }] of contenders.entries()) {
    const held = (terms.sign * presentValue) / assets.length;
    for (const asset of assets) {
      sums.add(asset, held / spots[asset], chances[i]);
      sums.add(theta, (yields[asset] - rate) * held, chances[i]);
      sums.add(rho, time * held, chances[i]);
    }
    for (let j = i; j < contenders.length; j++) yield* addFace(sums, terms, [i, j], faceAccuracy, options);
  }
  const greeks = greeksFromList(sums.values);
  return contenders.length > EXACT_VARIABLES ? { greeks, greekErrors: greeksFromList(sums.errors) } : { greeks };
}

export function* rainbowOption(
  option: Rainbow,
  contenders: readonly Contender[],
  options: PricingOptions,
): Computation<Valuation> {
  const count = contenders.length;
  const accuracy = resolveAccuracy(options, SAMPLED_TOLERANCE, count * (15 + count / 8));
  const terms = new RainbowTerms(option, contenders);
  const [constant, payments] = terms.payment();
  const deliveries = contenders.map(({ presentValue }, i) => ({
    weight: terms.sign * presentValue,
    events: () => terms.delivery(i),
  }));
  const sum = yield* sumOfChances(constant, [...deliveries, ...payments], accuracy, options);
  const { error, evaluations, chances } = sum;
  const value = Math.max(0, sum.value);
  const method = count > EXACT_VARIABLES ? `Johnson (${chances[0].method})` : "closed form";
  const price = { value, error, evaluations, method, status: statusOf(value, error, accuracy) };
  return options.greeks ? { ...price, ...(yield* greeksOf(terms, sum, chances, accuracy, options)) } : price;
}
