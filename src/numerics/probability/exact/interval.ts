import { logNormalInterval } from "../../special/normal";
import { type Link, residual } from "./link";

/** The limits of one variable. The width is carried because shifting a thin interval would round it away. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
  readonly width: number;
}

export const WHOLE_LINE: Interval = { lower: -Infinity, upper: Infinity, width: Infinity };

/** A limit this far out is infinite. Its square, over the square of any spread, stays in range. */
export const FARTHEST_LIMIT = 1e120;

function farToInfinite(limit: number): number {
  return Math.abs(limit) < FARTHEST_LIMIT ? limit : limit * Infinity;
}

export function intervalOf(from: number, to: number, width = to - from): Interval {
  const [lower, upper] = [farToInfinite(from), farToInfinite(to)];
  if (lower === Infinity || upper === -Infinity) return { lower: 0, upper: 0, width: 0 };
  return { lower, upper, width: upper - lower === Infinity ? Infinity : Math.max(0, width) };
}

export function isEmpty({ width }: Interval): boolean {
  return width === 0;
}

export function logMass({ lower, upper, width }: Interval): number {
  return logNormalInterval(lower, upper, width);
}

/** The limits of sign·X. */
export function signed(interval: Interval, sign: number): Interval {
  return sign < 0 ? { lower: -interval.upper, upper: -interval.lower, width: interval.width } : interval;
}

export function intersection(a: Interval, b: Interval): Interval {
  if (a.lower > b.lower && a.upper < b.upper) return a;
  if (b.lower > a.lower && b.upper < a.upper) return b;
  const [lower, upper] = [Math.max(a.lower, b.lower), Math.min(a.upper, b.upper)];
  if (lower === a.lower && upper === a.upper) return a;
  return lower === b.lower && upper === b.upper ? b : intervalOf(lower, upper);
}

/** The point of the interval that is nearest to x. */
export function nearestTo(x: number, { lower, upper }: Interval): number {
  return Math.min(upper, Math.max(lower, x));
}

/** The limits as distances from an origin. */
export function measuredFrom(origin: number, { lower, upper, width }: Interval): Interval {
  if (upper - origin < origin - lower) {
    return { lower: width < 1 ? upper - origin - width : lower - origin, upper: upper - origin, width };
  }
  return { lower: lower - origin, upper: width < 1 ? lower - origin + width : upper - origin, width };
}

/** The limits that Y's interval sets on E, given X = origin + offset. The two parts keep a small offset's digits. */
export function given(
  { lower, upper, width }: Interval,
  { rho, spread }: Link,
  origin: number,
  offset: number,
): Interval {
  return {
    lower: (residual(lower, origin, rho, spread) - rho * offset) / spread,
    upper: (residual(upper, origin, rho, spread) - rho * offset) / spread,
    width: width / spread,
  };
}
