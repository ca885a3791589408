// Random bits by address. A point set must give any range of points in any order, so its randomization cannot be read
// from a stream. The mixing follows the shape and constants of MurmurHash3's finalizer; it is not cryptographic.

const GOLDEN_RATIO_BITS = 0x9e3779b9 | 0;

/** 32 random bits, as a signed integer. For one key, no two addresses give the same bits. */
export function hash(key: number, address: number): number {
  let bits = (Math.imul(address, GOLDEN_RATIO_BITS) + key) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b | 0);
  // The key enters twice, so that two keys are not one sequence read from two places.
  bits = Math.imul(bits ^ (bits >>> 13) ^ key, 0xc2b2ae35 | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b | 0);
  return bits ^ (bits >>> 15);
}

/** The key of one of a seed's independent replicates or streams. */
export function keyOf(seed: number, index: number): number {
  return hash(hash(GOLDEN_RATIO_BITS, seed), index);
}

/** A number in (0, 1) from 52 of the bits in two words. */
export function toUniform(high: number, low: number): number {
  return ((high >>> 0) + ((low >>> 12) + 0.5) / 0x100000) / 0x100000000;
}

export function uniformAt(key: number, address: number): number {
  const high = hash(key, address);
  return toUniform(high, hash(high, address));
}

/** A whole number from 0 to `count − 1`. Chances differ by at most count/2³² of themselves. */
export function wholeBelow(count: number, bits: number): number {
  return Math.floor(((bits >>> 0) / 0x100000000) * count);
}
