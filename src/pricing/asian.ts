// Options on an average of one asset's prices, paid at expiry.
import { type Computation, Pacer } from "../numerics/computation";
import { type Schedule, timesOf } from "./dates";
import type { European } from "./european";
import { geometricAsian } from "./geometric-asian";
import { checkSampledDeviation } from "./market";
import { sumOptions } from "./sum-option";
import { type PricingOptions, type Valuation, closedForm } from "./valuation";

export const AVERAGES = ["arithmetic", "geometric"] as const;

export interface Asian extends Omit<European, "strike"> {
  readonly fixings: Schedule;
  /** The default is arithmetic. */
  readonly average?: (typeof AVERAGES)[number];
}

export function* asianOptions(
  asian: Asian,
  strikes: readonly number[],
  options: PricingOptions,
): Computation<Valuation[]> {
  const { spot, time, rate, vol } = asian;
  const fixings = timesOf("fixings", asian.fixings, time);
  if (asian.average === "geometric") {
    const exact = closedForm(options);
    const pacer = new Pacer();
    const results: Valuation[] = [];
    for (const strike of strikes) {
      results.push(exact(geometricAsian({ ...asian, strike }, fixings)));
      if (pacer.isDue(2000 + 20 * fixings.length)) yield;
    }
    return results;
  }
  checkSampledDeviation("vol", [vol], time);
  const shares = new Map<number, number>();
  for (const fixing of fixings) shares.set(fixing, (shares.get(fixing) ?? 0) + 1);
  const sum = {
    spots: [spot],
    rate,
    yields: [asian.yield],
    vols: [vol],
    correlation: [Float64Array.of(1)],
    assetWeights: [1],
    times: [...shares.keys()],
    dateWeights: Array.from(shares.values(), (count) => count / fixings.length),
    time,
  };
  return yield* sumOptions(sum, asian.type, strikes, options);
}
