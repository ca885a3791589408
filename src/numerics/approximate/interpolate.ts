// Reading a piecewise line between its knots.
import type { Vector } from "../linalg/matrix";

/** The last knot at or before x, short of the final one. */
export function knotBefore(knots: Vector, x: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function interpolate(knots: Vector, values: Vector, x: number): number {
  const i = knotBefore(knots, x);
  return values[i] + (values[i + 1] - values[i]) * ((x - knots[i]) / (knots[i + 1] - knots[i]));
}
