// Combines the passes of a Monte Carlo integration.
import type { PairTally } from "./pair-tally";

/** One output's result so far. */
export interface Pooled {
  readonly value: number;
  readonly deviation: number;
  /** The most that one point could have changed the value. */
  readonly influence: number;
  /** The standard deviation of the last pass alone, and its points. */
  readonly lastDeviation: number;
  readonly lastSize: number;
  readonly size: number;
}

export function firstPass({ value, deviation, influence, size }: PairTally): Pooled {
  return { value, deviation, influence, lastDeviation: deviation, lastSize: size, size };
}

/** Crude passes are one sample. */
export function poolCrude(earlier: Pooled, pass: PairTally): Pooled {
  const size = earlier.size + pass.size;
  const [old, fresh] = [earlier.size / size, pass.size / size];
  return {
    ...firstPass(pass),
    value: old * earlier.value + fresh * pass.value,
    deviation: Math.hypot(old * earlier.deviation, fresh * pass.deviation),
    influence: Math.max(old * earlier.influence, fresh * pass.influence),
    size,
  };
}

/**
 * Adapted passes are weighted by their variances, with two guards, since a pass that misses a feature reports both a
 * wrong value and a small variance. The new pass cannot improve faster than the best that stratifying allows, and the
 * earlier ones cannot be better, point for point, than the new one, or than their distance from it suggests.
 */
export function poolAdapted(earlier: Pooled, pass: PairTally): Pooled {
  const fresh = Math.max(pass.deviation, earlier.lastDeviation * Math.min(1, earlier.lastSize / pass.size) ** 2);
  const old = Math.max(
    earlier.deviation,
    fresh * Math.sqrt(pass.size / earlier.size),
    Math.abs(pass.value - earlier.value) - fresh,
  );
  const weight = old > 0 ? (old / Math.hypot(old, fresh)) ** 2 : 1;
  return {
    value: earlier.value + weight * (pass.value - earlier.value),
    deviation: Math.sqrt(weight) * fresh,
    influence: weight * pass.influence,
    lastDeviation: fresh,
    lastSize: pass.size,
    size: earlier.size + pass.size,
  };
}
