// Points as rows, with replicates stacked, as a sheet or a caller of the library takes them.
import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import { zeros } from "../linalg/matrix";
import { check, wholeNumber, withCommas } from "../rules";
import { MAX_SEQUENCE_LENGTH } from "./construction";
import { BLOCK_SIZE, type PointFamily } from "./point-set";
import { REPLICATE_COUNT } from "./sampling";

export const ROW_COUNT = wholeNumber(1, MAX_SEQUENCE_LENGTH);
export const SKIP = wholeNumber(0, MAX_SEQUENCE_LENGTH - 1);

/** The work in one block, which cannot pause. */
const BLOCK_NANOSECONDS = 2e6;

export interface RowOptions {
  /** Points to pass over at the start of each replicate. */
  readonly skip?: number;
  readonly replicates?: number;
}

function checkRows(family: PointFamily, count: number, skip: number, replicates: number): void {
  const end = check("n", count, ROW_COUNT) + check("skip", skip, SKIP);
  if (end > family.maxSize) {
    const source = family.generator === "net" ? "this net" : family.generator;
    const asked = skip > 0 ? `with skip, it reaches ${withCommas(end)}` : `is ${withCommas(end)}`;
    throw new InputError("n", `${asked}, but ${source} has ${withCommas(family.maxSize)} points. Ask for fewer.`);
  }
  const isRepeated = check("replicates", replicates, REPLICATE_COUNT) > 1 && family.randomize === "none";
  if (isRepeated && family.generator !== "random")
    throw new InputError("replicates", "need randomized points. Leave out replicates or randomize=none.");
}

/** Points `skip` to `skip + count − 1` of each replicate, from a set of `skip + count`. */
export function* pointRows(
  family: PointFamily,
  count: number,
  { skip = 0, replicates = 1 }: RowOptions,
): Computation<number[][]> {
  checkRows(family, count, skip, replicates);
  const cost = family.cost + 20 * family.dimension;
  const blockSize = Math.min(count, BLOCK_SIZE, Math.ceil(BLOCK_NANOSECONDS / cost));
  const block = zeros(family.dimension, blockSize);
  const rows: number[][] = [];
  const pacer = new Pacer();
  for (let index = 0; index < replicates; index++) {
    const points = yield* family.replicate(index, skip + count);
    for (let done = 0; done < count; done += blockSize) {
      const run = Math.min(blockSize, count - done);
      points.fill(skip + done, run, block);
      for (let i = 0; i < run; i++) rows.push(block.map((values) => values[i]));
      // Starting a block costs about as much as twenty points.
      if (pacer.isDue((run + 20) * cost)) yield;
    }
  }
  return rows;
}
