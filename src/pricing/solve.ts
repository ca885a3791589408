export interface Tangent {
  readonly value: number;
  readonly slope: number;
}

const MOST_STEPS = 200;

/**
 * Where a function that is negative at `low` and positive at `high` crosses 0, or the end that it crosses beyond.
 * Newton's method, with bisection whenever a step leaves the bracket or fails to shrink. It stops after a step of at
 * most `lastStep`, so the error left is about the square of that.
 */
export function solveRising(
  tangentAt: (x: number) => Tangent,
  low: number,
  high: number,
  start: number,
  lastStep = 1e-10,
): number {
  let x = start >= low && start <= high ? start : (low + high) / 2;
  let earlierStep = Infinity;
  for (let count = 0; count < MOST_STEPS; count++) {
    const { value, slope } = tangentAt(x);
    if (value === 0) break;
    if (value < 0) low = x;
    else high = x;
    const newton = x - value / slope;
    const isUsable = slope < Infinity && newton >= low && newton <= high && Math.abs(newton - x) < 0.7 * earlierStep;
    const next = isUsable ? newton : (low + high) / 2;
    earlierStep = Math.abs(next - x);
    x = next;
    if (earlierStep <= (isUsable ? lastStep : lastStep * lastStep)) break;
  }
  return x;
}
