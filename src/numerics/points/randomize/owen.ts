// Owen's nested scrambling (Friedel and Keller, section 3): each digit goes through a permutation that depends on the
// digits before it. The tree of permutations is never stored; a node's permutation is a hash of the path to it.
import { hash } from "../hash";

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
