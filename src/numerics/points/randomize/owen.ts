// Owen's nested scrambling (Friedel and Keller, section 3): each digit goes through a permutation that depends on the
// digits before it. The tree of permutations is never stored; a node's permutation is a hash of the path to it.
import { hash, wholeBelow } from "../hash";
import { permuted } from "./permutation";

/** Scrambles 32 binary digits. One hash serves five of them: its bits 1 to 31 are the nodes of a subtree. */
export function owenBinary(digits: number, key: number): number {
  let flips = 0;
  // The leading 1 tells paths of different lengths apart.
  let path = 1;
  for (let below = 27; below > 0; below -= 5) {
    const subtree = hash(key, path);
    const next = (digits >>> below) & 31;
    const leaf = next | 32;
    flips =
      (flips << 5) |
      ((subtree << 3) & 16) |
      (((subtree >>> (leaf >>> 4)) & 1) << 3) |
      (((subtree >>> (leaf >>> 3)) & 1) << 2) |
      (((subtree >>> (leaf >>> 2)) & 1) << 1) |
      ((subtree >>> (leaf >>> 1)) & 1);
    path = (path << 5) | next;
  }
  const subtree = hash(key, path);
  return digits ^ ((flips << 2) | (subtree & 2) | ((subtree >>> (2 | ((digits >>> 1) & 1))) & 1));
}

/**
 * Scrambles digits in a prime base, and gives them as a whole number. Each permutation ends with a random affine map,
 * which makes every pair of digits exactly uniform; that is all the variance depends on. In bases 2 and 3 the affine
 * maps are all the permutations.
 */
export function owenDigits(digits: Int32Array, count: number, base: number, key: number): number {
  let whole = 0;
  for (let place = 0, node = key; place < count; place++) {
    const digit = digits[place];
    const moved = base > 3 ? permuted(digit, base, hash(node, -1)) : digit;
    const slope = 1 + wholeBelow(base - 1, hash(node, -2));
    whole = whole * base + (((slope * moved + wholeBelow(base, node)) | 0) % base);
    node = hash(node, digit);
  }
  return whole;
}
