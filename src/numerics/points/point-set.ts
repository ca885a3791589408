/** Points side by side, one array a coordinate: `block[j][i]` is coordinate j of point i. */
export type Block = readonly Float64Array[];

/** The most points that an integrand is given at once. */
export const BLOCK_SIZE = 256;

export interface PointSet {
  readonly dimension: number;
  /** Writes points `start` to `start + count − 1` at the front of the block. Any range, in any order. */
  fill(start: number, count: number, block: Block): void;
}
