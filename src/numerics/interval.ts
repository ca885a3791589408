// Interval arithmetic for deciding where to look. Ends are not rounded outward, so a bound can be off in its last bits.

export type Interval = readonly [low: number, high: number];

export const WHOLE_LINE: Interval = [-Infinity, Infinity];

/** The least interval that holds these values; the whole line if one is NaN. */
export function hullOf(...values: number[]): Interval {
  const low = Math.min(...values);
  return Number.isNaN(low) ? WHOLE_LINE : [low, Math.max(...values)];
}

export function intervalSum(a: Interval, b: Interval): Interval {
  return hullOf(a[0] + b[0], a[1] + b[1]);
}

/** An infinite end stands for large finite values, so 0 times it is 0. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export function intervalProduct(a: Interval, b: Interval): Interval {
  return hullOf(times(a[0], b[0]), times(a[0], b[1]), times(a[1], b[0]), times(a[1], b[1]));
}

export function intervalScaled(a: Interval, factor: number): Interval {
  return hullOf(times(a[0], factor), times(a[1], factor));
}

export function intervalQuotient(a: Interval, [low, high]: Interval): Interval {
  if (low <= 0 && high >= 0 && low < 0 === high > 0) return intervalProduct(a, WHOLE_LINE);
  return intervalProduct(a, [high === 0 ? -Infinity : 1 / high, low === 0 ? Infinity : 1 / low]);
}

export function intervalAbs([low, high]: Interval): Interval {
  return [Math.max(0, low, -high), Math.max(-low, high)];
}

export function intervalSquare(a: Interval): Interval {
  const [low, high] = intervalAbs(a);
  return [low * low, high * high];
}
