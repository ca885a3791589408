// The most likely path of a normal Markov chain within limits. Rescaled, the chain is Brownian motion and the path is a
// string pulled taut between the limits, with its far end free; this finds it one straight stretch at a time.
import type { Interval } from "./interval";
import type { Link } from "./link";

export interface Mode {
  readonly path: Float64Array;
  /** How fast the log density falls as each variable moves off the path: 0 where the path touches no limit. */
  readonly pressure: Float64Array;
  /** The log density on the path, less that at 0. */
  readonly log: number;
}

/** The limit at which the stretch from `height`, just before `first`, next bends; undefined if it never does. */
function nextContact(
  sides: readonly Interval[],
  links: readonly Link[],
  first: number,
  height: number,
): { at: number; height: number } | undefined {
  let mean = height;
  let variance = 0;
  // The slopes that clear every limit so far, in the current variable's units, and the variables that set them.
  let [least, most, leastAt, mostAt] = [-Infinity, Infinity, -1, -1];
  for (let i = first; i < sides.length; i++) {
    const { rho, spread } = links[i];
    mean *= rho;
    variance = rho * rho * variance + spread * spread;
    least = least && least / rho;
    most = most && most / rho;
    const low = (sides[i].lower - mean) / variance;
    const high = (sides[i].upper - mean) / variance;
    if (high < least) return { at: leastAt, height: sides[leastAt].lower };
    if (low > most) return { at: mostAt, height: sides[mostAt].upper };
    if (low >= least) {
      least = low;
      leastAt = i;
    }
    if (high <= most) {
      most = high;
      mostAt = i;
    }
  }
  if (least > 0) return { at: leastAt, height: sides[leastAt].lower };
  return most < 0 ? { at: mostAt, height: sides[mostAt].upper } : undefined;
}

/** Link i leads to variable i, from 0 for the first. No rho is negative and no spread is 0. */
export function chainMode(sides: readonly Interval[], links: readonly Link[]): Mode {
  const [path, pressure, slopes] = [0, 0, 0].map(() => new Float64Array(sides.length));
  let log = 0;
  for (let first = 0, height = 0; first < sides.length;) {
    const contact = nextContact(sides, links, first, height);
    const last = contact?.at ?? sides.length - 1;
    if (contact) {
      let [mean, variance] = [height, 0];
      for (const { rho, spread } of links.slice(first, last + 1)) {
        mean *= rho;
        variance = rho * rho * variance + spread * spread;
      }
      pressure[last] = slopes[last] = (contact.height - mean) / variance;
      log -= (slopes[last] * (contact.height - mean)) / 2;
      for (let i = last; i > first; i--) slopes[i - 1] = slopes[i] * links[i].rho;
      if (first > 0) pressure[first - 1] -= slopes[first] * links[first].rho;
    }
    for (let i = first; i <= last; i++) path[i] = height = links[i].rho * height + links[i].spread ** 2 * slopes[i];
    if (contact) path[last] = height = contact.height;
    first = last + 1;
  }
  return { path, pressure, log };
}
