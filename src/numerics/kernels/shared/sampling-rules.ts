// The constants and rules of thumb by which a box is sampled. TypeScript and the kernel both compile this file, so that
// they make the same choices; it may therefore hold only numbers, booleans and functions of them.

export const REPLICATES = 8;
/** The points in a replicate at first, for the box itself and for each term of its complement. */
export const FIRST_SIZE = 128;
export const FIRST_SIZE_OF_A_TERM = 32;
/** The points in a complement's first two levels. */
export const PILOT_POINTS = 2 * FIRST_SIZE_OF_A_TERM * REPLICATES;

/** Tilting pays for itself below these logarithms of the probability; t gains sooner, through its χ². */
export const TILT_NORMAL_BELOW = -5;
export const TILT_T_BELOW = -2.5;
/** Sampling or cubature could miss failures this rare altogether. */
export const NEARLY_CERTAIN = 0.01;

/** The most of the tolerance that the kernel's rounding may use up. */
export const BIAS_SHARE = 0.1;
export const SINGLE_ROUNDING = 2e-7;
export const SINGLE_NANOSECONDS_PER_STAGE = 2.5;

/** A failure shows in the scatter if less than this share of it lies where points may not reach. */
export const HIDDEN_SHARE = 0.2;
/** The outermost so many points' worth of probability may be missed altogether. */
export const MISSED_POINTS = 2;
/** No nearer limit is seldom broken. */
export const NEAREST_RARE_LIMIT = 2;

/** With fewer effective points than this, a few weights carry the sum and its scatter says little. */
const ENOUGH_EFFECTIVE_POINTS = 100;
/** The complement's error is absolute, so it cannot serve a small probability. */
const LEAST_FOR_COMPLEMENT = 0.03;

/** What weights that no point has met may add to their mean. None is above `ceiling`. */
export function unmetWeight(mean: number, meanSquare: number, ceiling: number, evaluations: number): number {
  if ((evaluations * mean * mean) / meanSquare >= ENOUGH_EFFECTIVE_POINTS) return 0;
  return Math.min(ceiling * Math.min(1, 5 / evaluations), mean > 0 ? 10 * mean : Infinity);
}

/** The error allowed in the chance of failure, when that is about `failure`. */
export function allowedInComplement(failure: number, absTol: number, relTol: number): number {
  return Math.max(absTol, relTol * Math.max(1e-3, 1 - failure));
}

/**
 * The work still needed, once `spent` has left `excess` times the error allowed. The error falls as a power of the
 * points: far faster where a few factors are drawn wide.
 */
export function workLeft(spent: number, excess: number, isDrawnWide: boolean): number {
  return excess <= 1 ? 0 : spent * (1.4 * excess ** (isDrawnWide ? 1 / 2.5 : 1 / 0.85) - 1);
}

/** Rough nanoseconds to set up the complement's terms and run their pilot. The kernel plans a plain box itself. */
export function complementWork(size: number, terms: number, isPlain: boolean, isNormal: boolean): number {
  const setUp = size ** 3 / 20 + (isPlain ? 300 * size : 10_000 + 3000 * size + 20 * size ** 2);
  const pilot = (size * (1.5 + size / 150) + (isNormal ? 10 : 400)) * PILOT_POINTS;
  return terms * (setUp + pilot) + (isPlain ? 100_000 : 300_000);
}

export function isComplementWorthTrying(probability: number, directWork: number, trialWork: number): boolean {
  return probability >= LEAST_FOR_COMPLEMENT && directWork > 1.2 * trialWork;
}
