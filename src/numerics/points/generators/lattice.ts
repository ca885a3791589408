// An extensible rank-1 lattice in base 2. Point i is {φ(i)·z + shift}, where φ(i) reverses the bits of i about the
// binary point, so the first 2^m points are the lattice {k·z/2^m} and each further 2^m are a shifted copy of it.
import type { Computation } from "../../computation";
import { type Construction, type Design, netSizes } from "../construction";
import { hash, keyOf, toUniform } from "../hash";
import { LATTICE_BITS, latticeVector } from "../lattice-vector";
import { BLOCK_SIZE, type PointSet } from "../point-set";

const TOP_BIT = 1 << 31;

function reverseBits(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return (word >>> 16) | (word << 16);
}

const reversed = new Int32Array(BLOCK_SIZE);

function fillRun(
  step: number,
  shift: number,
  middle: number,
  indices: Int32Array,
  count: number,
  values: Float64Array,
  offset: number,
): void {
  for (let i = 0; i < count; i++)
    values[offset + i] = ((Math.imul(indices[i], step) + shift) | 0) / 0x100000000 + middle;
}

/** Words wrap as fractions do, so the shift's first 32 bits are added as a word and the rest as a double. */
function shiftedLattice(vector: Uint32Array, dimension: number, key: number | undefined): PointSet {
  return {
    dimension,
    fill(start, count, block) {
      for (let done = 0; done < count; done += BLOCK_SIZE) {
        const run = Math.min(BLOCK_SIZE, count - done);
        for (let i = 0; i < run; i++) reversed[i] = reverseBits((start + done + i) | 0);
        for (let j = 0; j < dimension; j++) {
          // The word is read as signed, which converts faster, so it is centred on 1/2.
          const shift = key === undefined ? TOP_BIT : hash(key, j);
          const middle = key === undefined ? 0.5 : 0.5 + toUniform(0, hash(shift, j));
          fillRun(vector[j] | 0, shift, middle, reversed, run, block[j], done);
        }
      }
    },
  };
}

export function* lattice({ dimension, randomize, seed }: Design): Computation<Construction> {
  const vector = latticeVector(dimension);
  return {
    extensible: true,
    cost: 2 * dimension,
    ...netSizes(2, 2 ** LATTICE_BITS),
    *replicate(index) {
      return shiftedLattice(vector, dimension, randomize === "none" ? undefined : keyOf(seed, index));
    },
  };
}
