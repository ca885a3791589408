// The error that a sample's scatter cannot show. With the confidence asked for, a part of the cube that n points all
// missed has measure at most ln(1/α)/n. What that part could add is judged from the sample's extremes (the size of a
// jump, or the growth of a tail by Hill's estimate of its index) and from a formula's bounds and far tails.
// In a callback, a feature that leaves no trace at any point goes unnoticed.
import { type Interval, intervalScaled } from "../../interval";
import type { KnownIntegrand } from "../known-integrand";
import { findPeaks, localChanges, massAbove } from "./peaks";
import { findRareEvent } from "./rare-events";
import type { Tally } from "./tally";

/** The extreme values to keep on each side. */
export const TAIL_LENGTH = 64;

export interface Unseen {
  readonly error: number;
  /** Why the sample cannot be trusted yet, and what to change. */
  readonly advice?: string;
}

/** What is known of the values that no point may have found. */
export interface Foresight {
  /**
   * For each output, how far from the values seen another could lie: 0 for a constant, Infinity if unbounded. It
   * counts only while every value is the same, or a few dwarf the rest. The default is max(1, |mean|).
   */
  readonly reach?: readonly number[];
  /** The part of an output's integral that is known to lie beyond the values seen. */
  readonly hiddenMass?: (output: number, seen: Interval) => number;
  /** How much an output may change between neighbouring points of a sample of this size. */
  readonly hiddenStep?: (output: number, size: number) => number;
}

interface Sample {
  readonly tally: Tally;
  readonly size: number;
  readonly confidence: number;
  readonly mayJump: boolean;
}

/** The unseen error of one output, from the tally of a sample of some size. */
export type Guard = (output: number, tally: Tally, size: number) => Unseen;

/** A tail like u^−index has no integral from 1 on, and Hill's estimate is good to about an eighth. */
const HEAVIEST_INDEX = 0.8;
const LARGEST_OUTLIER = 300;
const PAIRED_MARGIN = 1.125;
/** Mirror images differ by the rounding of their coordinates. */
const TWIN_GAP = 1e-6;
/** A short search proves only part of a peak's mass. */
const PEAK_MARGIN = 4;
/** A rare event is measured roughly, and may have a twin. */
const EVENT_MARGIN = 2;
const POINTS_TO_RESOLVE = 8;
/** Values that differ by this share of their size differ only by rounding. */
const ROUNDING = 64 * Number.EPSILON;

const FLAT =
  "Every point gave the same value, so a rare event or a narrow peak may have been missed. Narrow the limits to where f varies.";
const SPIKY =
  "A few points carry the result: the integral may diverge, or f has a singularity, a narrow peak or a rare event. Narrow the limits or change variables.";
const HIDDEN =
  "f has a narrow feature or a rare event that too few points have hit. Give it limits of its own, or raise maxevals.";

/** A folded lattice holds each point's mirror image, so a symmetric integrand gives every value twice. */
function comesInPairs(distances: Float64Array): boolean {
  return distances.every((distance, i) => i % 2 === 0 || distances[i - 1] - distance <= TWIN_GAP * distance);
}

/** What an unseen value beyond one end of the sample could amount to; Infinity for a tail too heavy to say. */
function tailSize(extremes: Float64Array, mean: number, spread: number): number {
  const distances = extremes.map((value) => Math.max(value - mean, ROUNDING * spread));
  const [first, last] = [distances[0], distances[distances.length - 1]];
  // The short side of a lopsided sample is no tail, however its values are spaced.
  if (first < spread / LARGEST_OUTLIER) return 0;
  const hill = distances.reduce((sum, distance) => sum + Math.log(distance / last), 0) / distances.length;
  // Half as many distinct points miss twice as much, and tell the index less well.
  const [copies, index] = comesInPairs(distances) ? [2, PAIRED_MARGIN * hill] : [1, hill];
  if (index >= HEAVIEST_INDEX || first > LARGEST_OUTLIER * last) return Infinity;
  // The mean excess of a Pareto tail beyond the largest value, allowing for a low index. It fades away for a bounded function.
  return (copies * (first - last) * index) / (1 - index / HEAVIEST_INDEX);
}

export function unseenError(
  { tally, size, confidence, mayJump }: Sample,
  output: number,
  foresight: Foresight,
): Unseen {
  const missed = -Math.log1p(-confidence) / size;
  const mean = tally.sum / size;
  // A small sample has no tail as long as the tally's.
  const [highs, lows] = ([1, -1] as const).map((sign) => tally.extremes(sign).subarray(0, Math.ceil(size / 32)));
  const spread = highs[0] + lows[0];
  const rounding = ROUNDING * tally.largest;
  const guess = Math.max(1, Math.abs(mean));
  const reach = foresight.reach?.[output] ?? guess;
  const hidden = foresight.hiddenMass?.(output, [-lows[0], highs[0]]) ?? 0;
  // Bounds are often infinite only because they are loose, which a constant other than 0 all but proves.
  if (spread <= rounding)
    return { error: missed * (reach === Infinity && mean !== 0 ? guess : reach) + hidden + rounding, advice: FLAT };

  const tail = Math.max(tailSize(highs, mean, spread), tailSize(lows, -mean, spread));
  if (tail === Infinity) return { error: missed * Math.max(reach, spread / (1 - HEAVIEST_INDEX)), advice: SPIKY };
  const step = mayJump ? spread : Math.min(spread, foresight.hiddenStep?.(output, size) ?? 0);
  const error = missed * Math.max(tail, step) + rounding;
  return { error: error + hidden, advice: hidden > error ? HIDDEN : undefined };
}

/** A plateau at both ends of the sample marks a step, even in a function that is continuous on a finer scale. */
function hasPlateaus(tally: Tally): boolean {
  return [tally.extremes(1), tally.extremes(-1)].every((values) => values[0] === values[values.length - 1]);
}

/** What can be learnt, without sampling it, of an integrand over the unit cube. */
export function foresightOf(integrand: KnownIntegrand): Foresight {
  const ranges = integrand.bounds?.(new Array<Interval>(integrand.dimension).fill([0, 1]));
  const massesAbove: ((level: number) => number)[][] = [];
  const changes: number[][] = [];

  /** The mass above any level, by the larger of two searches, which may find the same thing. */
  function search(output: number, sign: number, floor: number): (level: number) => number {
    if (ranges && intervalScaled(ranges[output], sign)[1] <= floor) return () => 0;
    const peaks = findPeaks(integrand, output, sign, floor);
    const event = integrand.piecewise ? findRareEvent(integrand, output, sign, floor) : [];
    return (level) => Math.max(PEAK_MARGIN * massAbove(peaks, level), EVENT_MARGIN * massAbove(event, level));
  }

  return {
    reach: ranges?.map(([low, high]) => (high === low ? 0 : high - low)),
    hiddenStep(output, size) {
      changes[output] ??= localChanges(integrand, output);
      return changes[output][Math.floor(Math.log2(size / POINTS_TO_RESOLVE))] ?? 0;
    },
    hiddenMass(output, [low, high]) {
      const ends = [high, -low];
      // The search runs once, for values beyond the first sample's by more than its whole spread.
      massesAbove[output] ??= ends.map((end, side) => search(output, side ? -1 : 1, end + (high - low)));
      return ends.reduce((sum, end, side) => sum + massesAbove[output][side](end), 0);
    },
  };
}

/** What is `known` replaces what the integrand itself would give. */
export function createGuard(integrand: KnownIntegrand, confidence: number, known: Foresight = {}): Guard {
  const own = foresightOf(integrand);
  const foresight = { ...own, reach: known.reach ?? own.reach, hiddenMass: known.hiddenMass ?? own.hiddenMass };
  return (output, tally, size) =>
    unseenError({ tally, size, confidence, mayJump: !integrand.continuous || hasPlateaus(tally) }, output, foresight);
}
