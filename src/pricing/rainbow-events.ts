// The events behind an option on the best or worst of several assets. The strike takes part as one more asset, which
// does not move.
import type { Computation } from "../numerics/computation";
import { dot } from "../numerics/linalg/matrix";
import { covarianceRoot } from "../numerics/linalg/root";
import { type HalfSpace, chanceOfOne } from "./half-spaces";
import { type MultiMarket, type Terms, logRatio, ratioVariance, signOf } from "./market";
import type { WeightedChance } from "./weighted-chances";

export const EXTREMES = ["max", "min"] as const;

export interface Rainbow extends MultiMarket, Terms {
  readonly on: (typeof EXTREMES)[number];
}

/** One or more identical assets, or the strike, which has none. */
export interface Contender {
  readonly assets: readonly number[];
  readonly presentValue: number;
  /** The logarithm of its value at expiry moves by loadings·z. */
  readonly loadings: Float64Array;
}

/** Of assets that move as one, only the best (or worst) can win, and those tied with it share its place. */
export function* contendersOf(rainbow: Omit<Rainbow, "strike">): Computation<Contender[]> {
  const { spots, yields, vols, correlation, time } = rainbow;
  const deviations = Float64Array.from(vols, (vol) => vol * Math.sqrt(time));
  const root = yield* covarianceRoot({ deviations, correlation }, "cholesky");
  const values = Array.from(spots, (spot, i) => spot * Math.exp(-yields[i] * time));
  return values.flatMap((presentValue, i) => {
    const twins = values.map((_, j) => j).filter((j) => j === i || time * ratioVariance(rainbow, i, j) === 0);
    const best = Math[rainbow.on](...twins.map((j) => values[j]));
    const assets = twins.filter((j) => values[j] === best);
    return assets[0] === i ? [{ assets, presentValue, loadings: root[i] }] : [];
  });
}

/** That `a` ends above (`side` 1) or below (−1) `b`, with `numeraire` as the unit of account. */
export function comparison(a: Contender, side: number, b: Contender, numeraire: Contender): HalfSpace {
  const normal = a.loadings.map((loading, k) => side * (loading - b.loadings[k]));
  const centre = numeraire.loadings.map((loading, k) => loading - (a.loadings[k] + b.loadings[k]) / 2);
  return { margin: side * logRatio(a.presentValue, b.presentValue) + dot(normal, centre), normal };
}

/** Below this chance of exercise, 1 less the chance of none would lose digits. */
const RARE = 1e-3;

/** The terms of Johnson's formula at one strike. */
export class RainbowTerms {
  /** 1 for a call and −1 for a put; 1 for the best asset and −1 for the worst. */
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

  /** The assets' part of the price, one term a contender. */
  deliveries(): WeightedChance[] {
    return this.contenders.map((one, i) => ({ weight: this.sign * one.presentValue, events: () => this.delivery(i) }));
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
