// Runs programs over blocks of points.
import { BLOCK } from "./columns";
import { keyOf, setLatticeIndex } from "./lattice";
import { weighBlock } from "./separation";

function weigh(isSingle: bool, program: usize, draws: usize, vector: usize, key: u32, count: i32): usize {
  return isSingle
    ? weighBlock<f32>(program, draws, vector, key, count)
    : weighBlock<f64>(program, draws, vector, key, count);
}

/** One program on the uniforms that the caller has set. */
export function addGiven(isSingle: bool, program: usize, draws: usize, count: i32): void {
  weigh(isSingle, program, draws, 0, 0, count);
}

/** Several programs on a run of the lattice. Each takes the replicate after the last one's. */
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
    setLatticeIndex(start);
    const count = min<i32>(BLOCK, to - start);
    for (let index: u32 = 0, next = first; index < programs; index++)
      next = weigh(isSingle, next, draws, vector, keyOf(seed, replicate + index), count);
  }
}
