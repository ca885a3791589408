import { type Computation, Pacer } from "../computation";
import { zeros } from "../linalg/matrix";
import type { Integrand } from "./integrand";
import { blockSizeFor } from "./pacing";

/** A function of one variable at any number of points: `values[k][i]` is output k at `pointAt(i)`. */
export function* tabulate(
  f: Integrand,
  count: number,
  pointAt: (index: number) => number,
): Computation<Float64Array[]> {
  const values = zeros(f.outputs, count);
  const step = blockSizeFor(f.cost);
  const points = new Float64Array(step);
  const block = zeros(f.outputs, step);
  const pacer = new Pacer();
  for (let start = 0; start < count; start += step) {
    const size = Math.min(step, count - start);
    for (let i = 0; i < size; i++) points[i] = pointAt(start + i);
    f.evaluate([points], size, block);
    values.forEach((output, k) => output.set(block[k].subarray(0, size), start));
    if (pacer.isDue(size * (f.cost + 20))) yield;
  }
  return values;
}
