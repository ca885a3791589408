// Random permutations that are evaluated one item at a time and never stored, so that memory stays constant.
import { hash, wholeBelow } from "../hash";

/** One hash holds enough bits for a fair shuffle of this many items. */
const MOST_SHUFFLED = 8;

/** Follows one item through Fisher and Yates's shuffle. */
function shuffled(item: number, count: number, key: number): number {
  let bits = hash(key, 0) >>> 1;
  for (let last = count - 1; last > 0; last--) {
    const other = bits % (last + 1);
    bits = (bits / (last + 1)) | 0;
    if (item === last) item = other;
    else if (item === other) item = last;
  }
  return item;
}

/** Moves along one side of the grid, which is at most 2¹⁶ long, and wraps around. */
function slide(place: number, side: number, bits: number): number {
  const beyond = place + (Math.imul(bits >>> 16, side) >>> 16) - side;
  return beyond + (side & (beyond >> 31));
}

/** A Feistel network on a grid just large enough, applied again while the item lands on a spare cell. */
function mixed(item: number, count: number, key: number): number {
  const width = Math.ceil(Math.sqrt(count)) | 0;
  const height = Math.ceil(count / width) | 0;
  // On a small grid two items often meet in a row or column, and need more rounds to forget it.
  const rounds = count < 256 ? 4 : 3;
  let row = Math.floor(item / width) | 0;
  let column = (item - row * width) | 0;
  do {
    for (let round = 0; round < rounds; round++) {
      row = slide(row, height, hash(key, 8 * column + round + 1));
      column = slide(column, width, hash(key, ~(8 * row + round)));
    }
  } while (row * width + column >= count);
  const turned = row * width + column + wholeBelow(count, hash(key, 0));
  return turned - count * Number(turned >= count);
}

/** Where the key's permutation of 0 to `count − 1` takes an item. Every place is equally likely. */
export function permuted(item: number, count: number, key: number): number {
  return count <= MOST_SHUFFLED ? shuffled(item, count, key) : mixed(item, count, key);
}

/** The same permutation, turned so that it leaves 0 in place. */
export function permutedFromOrigin(item: number, count: number, key: number): number {
  return (permuted(item, count, key) + count - permuted(0, count, key)) % count;
}
