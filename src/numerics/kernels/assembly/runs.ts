// Runs programs over blocks of points.
import { BLOCK, MASSES } from "./columns";
import { keyOf, setLatticeIndex, shiftOf } from "./lattice";
import { latticeCoordinate } from "./passes";
import { weighBlock } from "./separation";

/** One program on one block of points: the lattice's from `start`, or if `vector` is 0 those in `draws`. */
export function addBlock(
  isSingle: bool,
  program: usize,
  draws: usize,
  vector: usize,
  seed: u32,
  replicate: u32,
  hasScales: bool,
  start: u32,
  count: i32,
): usize {
  setLatticeIndex(start);
  const key = keyOf(seed, replicate);
  return isSingle
    ? weighBlock<f32>(program, draws, vector, key, hasScales, count)
    : weighBlock<f64>(program, draws, vector, key, hasScales, count);
}

/** Several programs without scales on a run of the lattice. Each takes the replicate after the last one's. */
export function addLattice(
  isSingle: bool,
  first: usize,
  programs: u32,
  draws: usize,
  vector: usize,
  seed: u32,
  replicate: u32,
  from: u32,
  to: u32,
): void {
  for (let start = from; start < to; start += BLOCK) {
    const count = min<i32>(BLOCK, to - start);
    for (let index: u32 = 0, next = first; index < programs; index++) {
      next = addBlock(isSingle, next, draws, vector, seed, replicate + index, false, start, count);
    }
  }
}

/** Gives the address of the lattice's first coordinate for a block, as f64, from which the caller draws the scales. */
export function firstCoordinate(vector: usize, seed: u32, replicate: u32, start: u32): usize {
  setLatticeIndex(start);
  latticeCoordinate<f64>(load<u32>(vector), shiftOf(keyOf(seed, replicate), 0), true, MASSES, 8 * BLOCK);
  return MASSES;
}
