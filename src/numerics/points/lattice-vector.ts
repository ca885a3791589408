// The generating vector of the extensible base-2 lattice. Its low bits were searched for by scripts/search-lattice.py,
// so that every size up to 2^SEARCHED_BITS is good; its high bits are hashed, so that larger sizes are average.
import { LATTICE_TABLE, SEARCHED_BITS } from "./lattice-table";

/** The lattice has up to 2^LATTICE_BITS points. */
export const LATTICE_BITS = 30;

function highBits(index: number): number {
  const mixed = Math.imul(index, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> (32 - LATTICE_BITS + SEARCHED_BITS);
}

export function latticeVector(dimension: number): Uint32Array {
  const bytes = atob(LATTICE_TABLE.slice(0, 4 * dimension));
  const vector = new Uint32Array(dimension);
  for (let j = 0; j < dimension; j++) {
    const searched = bytes.charCodeAt(3 * j) | (bytes.charCodeAt(3 * j + 1) << 8) | (bytes.charCodeAt(3 * j + 2) << 16);
    vector[j] = searched | (highBits(j) << SEARCHED_BITS);
  }
  return vector;
}
