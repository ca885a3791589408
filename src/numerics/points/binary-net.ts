// Digital nets and sequences in base 2 (RandQMC guide, sections 2.2.2 to 2.4), to 32 binary digits.
//
// Points come in Gray-code order: point i is the exclusive-or of the columns picked by the bits of i ^ (i >> 1). So
// neighbours differ by one column, any point is reached in 32 steps, and the first 2^m points are the same set as in
// natural order. A scrambled point lies at the centre of its cell of width 2⁻³², and so is never 0 or 1.
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, bitsFor, netSizes } from "./construction";
import { hash, keyOf } from "./hash";
import type { Block, PointSet } from "./point-set";
import { owenBinary } from "./randomize/owen";
import { shifted } from "./randomize/shift";
import type { Randomization } from "./sampling";

export const WORD_BITS = 32;

/** Generating matrices: item 32·j + k is column k of coordinate j, with its first digit in the top bit. */
export type Columns = Int32Array;

const CELL = 2 ** -WORD_BITS;
const TOP_BIT = 1 << 31;

export function cellCentre(digits: number): number {
  return ((digits >>> 0) + 0.5) * CELL;
}

/** The digits of one coordinate at an index. */
function digitsAt(columns: Columns, first: number, index: number): number {
  let digits = 0;
  for (let gray = index ^ (index >>> 1); gray !== 0; gray &= gray - 1) digits ^= columns[first + lowestBit(gray)];
  return digits;
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/**
 * Writes one coordinate of a run of points. `digits` has its top bit flipped and `middle` is near 1/2, because a
 * signed word converts to a double faster than an unsigned one.
 */
function fillRun(
  columns: Columns,
  first: number,
  digits: number,
  middle: number,
  start: number,
  count: number,
  values: Float64Array,
): void {
  // Locals, and sums kept to words, let the compiler drop its checks from the loop.
  const cell = 2 ** -32;
  const a = columns[first];
  const b = columns[first + 1];
  const c = columns[first + 2];
  for (let i = 0, index = start | 0; i < count;) {
    for (; (index & 7) === 0 && i < count - 7; i = (i + 8) | 0) {
      values[i] = digits * cell + middle;
      values[(i + 1) | 0] = (digits ^= a) * cell + middle;
      values[(i + 2) | 0] = (digits ^= b) * cell + middle;
      values[(i + 3) | 0] = (digits ^= a) * cell + middle;
      values[(i + 4) | 0] = (digits ^= c) * cell + middle;
      values[(i + 5) | 0] = (digits ^= a) * cell + middle;
      values[(i + 6) | 0] = (digits ^= b) * cell + middle;
      values[(i + 7) | 0] = (digits ^= a) * cell + middle;
      index = (index + 8) | 0;
      digits ^= columns[first + (lowestBit(index) & 31)];
    }
    if (i === count) return;
    values[i++] = digits * cell + middle;
    index = (index + 1) | 0;
    digits ^= columns[first + (lowestBit(index) & 31)];
  }
}

/** Matoušek's linear scrambling: multiplies columns `from` to `to − 1` by a random unit lower-triangular matrix. */
function scrambleColumns(source: Columns, target: Columns, first: number, from: number, to: number, key: number): void {
  let used = 0;
  for (let k = first + from; k < first + to; k++) used |= source[k];
  for (; used !== 0; used &= used - 1) {
    const bit = lowestBit(used);
    const image = (hash(key, bit) | TOP_BIT) >>> (31 - bit);
    for (let k = first + from; k < first + to; k++) target[k] ^= image & -((source[k] >>> bit) & 1);
  }
}

class BinaryNet implements PointSet {
  private readonly columns: Columns;
  /** Columns are scrambled when first needed, which keeps a small replicate cheap. */
  private columnsReady: number;

  constructor(
    private readonly source: Columns,
    readonly dimension: number,
    private readonly randomize: Exclude<Randomization, "shift">,
    private readonly key: number,
  ) {
    this.columns = randomize === "linear" ? new Int32Array(dimension * WORD_BITS) : source;
    this.columnsReady = randomize === "linear" ? 0 : WORD_BITS;
  }

  fill(start: number, count: number, block: Block): void {
    if (count === 0) return;
    const { columns, randomize } = this;
    const needed = bitsFor(start + count);
    const isShifted = randomize === "linear" || randomize === "digital";
    const middle = isShifted ? 0.5 + CELL / 2 : 0.5;
    for (let j = 0; j < this.dimension; j++) {
      const key = hash(this.key, j);
      const first = j * WORD_BITS;
      if (needed > this.columnsReady) scrambleColumns(this.source, columns, first, this.columnsReady, needed, key);
      const shift = isShifted ? hash(key, WORD_BITS) : TOP_BIT;
      fillRun(columns, first, digitsAt(columns, first, start) ^ shift, middle, start, count, block[j]);
      if (randomize === "owen") scrambleNested(block[j], count, key);
    }
    this.columnsReady = Math.max(this.columnsReady, needed);
  }
}

function scrambleNested(values: Float64Array, count: number, key: number): void {
  for (let i = 0; i < count; i++) values[i] = cellCentre(owenBinary((values[i] / CELL) | 0, key));
}

export function binaryNet(columns: Columns, { dimension, randomize }: Design, key: number): PointSet {
  if (randomize === "shift") return shifted(new BinaryNet(columns, dimension, "none", key), key);
  return new BinaryNet(columns, dimension, randomize, key);
}

export function binaryCost({ dimension, randomize }: Design): number {
  return dimension * (randomize === "owen" ? 60 : randomize === "shift" ? 3 : 1);
}

export function binarySequence(columns: Columns, design: Design, maxSize = MAX_SEQUENCE_LENGTH): Construction {
  return {
    extensible: true,
    cost: binaryCost(design),
    ...netSizes(2, maxSize),
    *replicate(index) {
      return binaryNet(columns, design, keyOf(design.seed, index));
    },
  };
}
