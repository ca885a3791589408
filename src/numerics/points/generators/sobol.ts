// Sobol's sequence (RandQMC guide, section 2.2.2) with Joe and Kuo's direction numbers, for up to 4,096 variables.
import { type Computation, Pacer } from "../../computation";
import { MAX_POINT_DIMENSION } from "../../limits";
import { type Columns, WORD_BITS, binarySequence } from "../binary-net";
import { degreeOf } from "../binary-polynomial";
import type { Construction, Design } from "../construction";
import { SOBOL_TABLE } from "./sobol-table";

const BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Reads the packed table one variable at a time. scripts/pack-sobol-table.py describes its layout. */
class Unpacker {
  readonly columns: Columns = new Int32Array(MAX_POINT_DIMENSION * WORD_BITS);
  variables = 1;
  private polynomial = 1;
  private position = 0;
  private buffer = 0;
  private buffered = 0;

  constructor() {
    for (let k = 0; k < WORD_BITS; k++) this.columns[k] = 1 << (31 - k);
  }

  unpackNext(): void {
    do this.polynomial += 2;
    while (this.read(1) === 0);
    const { columns, polynomial } = this;
    const degree = degreeOf(polynomial);
    const first = this.variables++ * WORD_BITS;
    for (let k = 0; k < degree; k++) columns[first + k] = (2 * this.read(k) + 1) << (31 - k);
    for (let k = first + degree; k < first + WORD_BITS; k++) {
      let column = columns[k - degree] >>> degree;
      for (let lag = 1; lag <= degree; lag++) column ^= columns[k - lag] & -((polynomial >>> (degree - lag)) & 1);
      columns[k] = column;
    }
  }

  private read(bits: number): number {
    for (; this.buffered < bits; this.buffered += 6)
      this.buffer = (this.buffer << 6) | BASE_64.indexOf(SOBOL_TABLE[this.position++]);
    this.buffered -= bits;
    return (this.buffer >>> this.buffered) & ((1 << bits) - 1);
  }
}

let unpacker: Unpacker | undefined;

export function* sobolColumns(dimension: number): Computation<Columns> {
  unpacker ??= new Unpacker();
  const pacer = new Pacer();
  while (unpacker.variables < dimension) {
    unpacker.unpackNext();
    if (pacer.isDue(3000)) yield;
  }
  return unpacker.columns;
}

export function* sobol(design: Design): Computation<Construction> {
  return binarySequence(yield* sobolColumns(design.dimension), design);
}
