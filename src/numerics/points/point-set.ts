import type { Computation } from "../computation";
import type { GeneratorName, Randomization } from "./sampling";

/** Points side by side, one array a coordinate: `block[j][i]` is coordinate j of point i. */
export type Block = readonly Float64Array[];

/** The most points that an integrand is given at once. */
export const BLOCK_SIZE = 256;

export interface PointSet {
  readonly dimension: number;
  /** Writes points `start` to `start + count − 1` at the front of the block. Any range, in any order. */
  fill(start: number, count: number, block: Block): void;
}

/** A generator's point sets at every size, and their independent randomizations. */
export interface PointFamily {
  readonly dimension: number;
  /** The generator's name, or "net" for a net made from the caller's matrices. */
  readonly generator: GeneratorName | "net";
  readonly randomize: Randomization;
  /** Whether a larger set begins with the points of a smaller one. If so, a replicate serves for every size. */
  readonly extensible: boolean;
  /** The most points in a set. */
  readonly maxSize: number;
  /** Rough nanoseconds a point, all coordinates together. */
  readonly cost: number;
  /** The sizes at which the points are best: near `least` at level 0, then about doubling; undefined past the last. */
  sizeAt(level: number, least: number): number | undefined;
  /** Randomization number `index` of a set of `size` points. Any size up to `maxSize` is unbiased. */
  replicate(index: number, size: number): Computation<PointSet>;
}
