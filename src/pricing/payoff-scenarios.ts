// The bumped markets behind the Greeks of a payoff. All of them see the same random numbers. A payoff may jump, so the
// bumps are wide, and the bias that this brings is sampled too and added to the error.
import { BOTH_WAYS, CURVATURE, SLOPE, type Stencil, UPWARDS, UPWARD_SLOPE } from "./differences";
import type { MultiMarket } from "./market";
import { greekCount } from "./valuation";

export interface Scenario {
  readonly market: MultiMarket;
  /** Years by which every future date has come closer. */
  readonly elapsed: number;
  /** The one asset whose prices differ from those of the unbumped market, if the others do not. */
  readonly asset?: number;
  /** Adds its change in value, times a weight, to these outputs: the price, the Greeks, and then their biases. */
  readonly uses: readonly (readonly [output: number, weight: number])[];
}

/** Bumps, as shares of the distance over which a price changes. Across a jump, noise outweighs bias. */
const CONTINUOUS_BUMP = 0.05;
const JUMP_BUMP = 0.125;
/** In deviations. An option at the money has its mass about this far out. */
const ORDINARY_REMOTENESS = 1.5;
/** Steps are scaled as if volatilities were no less than this. */
export const LEAST_VOL = 0.001;

/** A payoff that is `remoteness` deviations out changes that many times as fast, so its bumps are narrower. */
export function bumpShare(mayJump: boolean, remoteness: number): number {
  return (mayJump ? JUMP_BUMP : CONTINUOUS_BUMP) / Math.max(1, remoteness / ORDINARY_REMOTENESS);
}

/** `first` and `last` are the first and last times after today, or 0 if there are none. */
export function bumpedScenarios(market: MultiMarket, first: number, last: number, share: number): Scenario[] {
  const assets = market.spots.length;
  const scenarios: Scenario[] = [];
  function bump(step: number, stencils: [greek: number, Stencil][], at: (change: number) => Partial<Scenario>): void {
    (stencils[0][1] === UPWARD_SLOPE ? UPWARDS : BOTH_WAYS).forEach((steps, i) => {
      const uses = stencils.flatMap(([greek, { order, weights, biasWeights }]) => [
        [1 + greek, weights[i] / step ** order] as const,
        [1 + greekCount(assets) + greek, biasWeights[i] / step ** order] as const,
      ]);
      scenarios.push({ market, elapsed: 0, uses, ...at(steps * step) });
    });
  }

  const vols = Array.from(market.vols, (vol) => Math.max(vol, LEAST_VOL));
  for (let asset = 0; asset < assets; asset++) {
    const moved = (key: "spots" | "vols") => (change: number) => ({
      asset,
      market: { ...market, [key]: Array.from(market[key], (x, i) => (i === asset ? x + change : x)) },
    });
    const spread = Math.min(0.5, Math.max(1e-4, vols[asset] * (first * last) ** 0.25));
    const bySpot: [number, Stencil][] = [
      [asset, SLOPE],
      [assets + asset, CURVATURE],
    ];
    bump(2 * share * spread * market.spots[asset], bySpot, moved("spots"));
    const byVol = market.vols[asset] < LEAST_VOL ? UPWARD_SLOPE : SLOPE;
    bump(share * Math.min(vols[asset], 0.5 / Math.sqrt(last)), [[2 * assets + asset, byVol]], moved("vols"));
  }
  if (last === 0) return scenarios;
  bump(share * Math.min(first, 1), [[3 * assets, SLOPE]], (elapsed) => ({ elapsed }));
  const rateStep = share * Math.min(Math.max(Math.min(...vols), 0.05) / Math.sqrt(last), 0.2 / last);
  bump(rateStep, [[3 * assets + 1, SLOPE]], (change) => ({ market: { ...market, rate: market.rate + change } }));
  return scenarios;
}

/** A typical move in each Greek's input by the `last` time, squared for gamma. */
export function typicalMoves({ spots, vols }: MultiMarket, last: number): number[] {
  const bySpot = Array.from(spots, (spot, asset) => spot * Math.min(1, vols[asset] * Math.sqrt(last)));
  const byRate = Math.min(Math.max(...Array.from(vols)) / Math.sqrt(last), 1 / last);
  return [...bySpot, ...bySpot.map((move) => move * move), ...Array.from(vols), last, byRate];
}
