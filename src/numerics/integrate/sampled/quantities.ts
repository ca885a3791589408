// Quantities that are functions of several integrals.
import { type Interval, intervalQuotient } from "../../interval";

export interface Quantities {
  /** Their values, given the integrals. */
  of(means: ArrayLike<number>): number[];
  /** The range of each when every integral may be off by its error. */
  hull(means: ArrayLike<number>, errors: ArrayLike<number>): Interval[];
  /** What to say when a range is unbounded. */
  readonly advice?: string;
}

export const EACH_INTEGRAL: Quantities = {
  of: (means) => Array.from(means),
  hull: (means, errors) => Array.from(means, (mean, k) => [mean - errors[k], mean + errors[k]]),
};

/** Every integral but the last, over the last. */
export const RATIOS: Quantities = {
  of: (means) => Array.from({ length: means.length - 1 }, (_, k) => means[k] / means[means.length - 1]),
  hull(means, errors) {
    const intervals = EACH_INTEGRAL.hull(means, errors);
    return intervals.slice(0, -1).map((numerator) => intervalQuotient(numerator, intervals[intervals.length - 1]));
  },
  advice: "The integral that divides cannot be told from 0. Check it, or raise maxevals.",
};
