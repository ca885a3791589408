// How many points to evaluate at once, so that a costly integrand still pauses every few milliseconds.
import type { Computation } from "../computation";
import { BLOCK_SIZE, type Block } from "../points/point-set";
import type { Integrand } from "./integrand";

const NANOSECONDS_A_BLOCK = 2e6;

export function blockSizeFor(cost: number): number {
  return Math.max(1, Math.min(BLOCK_SIZE, Math.floor(NANOSECONDS_A_BLOCK / cost)));
}

/** For a caller whose block has a size of its own. */
export function* evaluateInParts(f: Integrand, points: Block, count: number, values: Block): Computation<void> {
  const size = blockSizeFor(f.cost);
  if (count <= size) return f.evaluate(points, count, values);
  for (let start = 0; start < count; start += size) {
    const part = (block: Block): Block => block.map((column) => column.subarray(start, start + size));
    f.evaluate(part(points), Math.min(size, count - start), part(values));
    yield;
  }
}
