// The points of points/generators/lattice.ts, made here so that they need not be copied in. A test holds the two together.
import { BLOCK, PHASES } from "./columns";

let phasesStart: i64 = -1;

/** Points in radical-inverse order, so that each power of two begins a lattice of that size. */
export function setLatticeIndex(start: u32): void {
  if (phasesStart === start) return;
  phasesStart = start;
  const steps = i32x4.splat(4);
  const nibbles = i8x16.splat(15);
  const mirrored = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  let indices = i32x4.add(i32x4.splat(start), i32x4(0, 1, 2, 3));
  for (let at = 0; at < 4 * BLOCK; at += 16, indices = i32x4.add(indices, steps)) {
    const bytes = i8x16.shuffle(indices, indices, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
    const high = i32x4.shl(i8x16.swizzle(mirrored, v128.and(bytes, nibbles)), 4);
    v128.store(at, v128.or(high, i8x16.swizzle(mirrored, v128.and(i32x4.shr_u(bytes, 4), nibbles))), PHASES);
  }
}

const GOLDEN_RATIO_BITS: u32 = 0x9e3779b9;

function hash(key: u32, address: u32): u32 {
  let bits = address * GOLDEN_RATIO_BITS + key;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13) ^ key) * 0xc2b2ae35;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  return bits ^ (bits >> 15);
}

export function keyOf(seed: u32, replicate: u32): u32 {
  return hash(hash(GOLDEN_RATIO_BITS, seed), replicate);
}

/** The generator holds a shift as its distance from 1/2. */
export function shiftOf(key: u32, coordinate: u32): u32 {
  return hash(key, coordinate) ^ (1 << 31);
}
