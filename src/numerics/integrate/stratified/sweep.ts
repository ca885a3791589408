// One pass over a grid: two pseudo-random points in every cell, whose difference measures the variance there.
import { type Computation, Pacer } from "../../computation";
import { zeros } from "../../linalg/matrix";
import type { RandomStream } from "../../points/random-stream";
import type { Integrand } from "../integrand";
import { blockSizeFor } from "../pacing";
import { type Axis, type Grid, cellCount, edgeOf, slabCount } from "./grid";
import { type Pairs, PairTally } from "./pair-tally";

/** Narrow intervals can round a point onto a face of the cube, where an integrable f may be infinite. */
const [LOWEST, HIGHEST] = [1e-300, 1 - 2 ** -53];

/** Rough nanoseconds a point. */
export function sweepCost(f: Integrand): number {
  return f.cost + 10 * f.outputs + f.dimension * (15 + 2 * f.outputs);
}

/**
 * Places one coordinate of the pairs from cell `first` on. The axis moves an interval every `stride` cells, to and fro,
 * so that each cell touches the one before it.
 */
function placeAxis(axis: Axis, j: number, stride: number, first: number, random: RandomStream, pairs: Pairs): void {
  const { count, weights } = pairs;
  const [x, slabs, gaps] = [pairs.points[j], pairs.slabs[j], pairs.gaps[j]];
  let step = Math.floor(first / stride) % (2 * axis.intervals);
  for (let c = 0, end = stride - (first % stride); c < count; end += stride) {
    const index = Math.min(step, 2 * axis.intervals - 1 - step);
    const left = edgeOf(axis, index);
    const width = edgeOf(axis, index + 1) - left;
    const slab = Math.floor((index * slabCount(axis)) / axis.intervals);
    for (; c < end && c < count; c++) {
      const u = random.uniform();
      const v = random.uniform();
      x[2 * c] = Math.max(LOWEST, Math.min(HIGHEST, left + width * u));
      x[2 * c + 1] = Math.max(LOWEST, Math.min(HIGHEST, left + width * v));
      weights[c] *= width;
      slabs[c] = slab;
      gaps[c] = (u - v) * (u - v);
    }
    step = step + 1 === 2 * axis.intervals ? 0 : step + 1;
  }
}

/** Goes over the grid `repeats` times. The variance is located only if `adapts`. */
export function* sweep(
  f: Integrand,
  grid: Grid,
  { repeats, adapts, random }: { repeats: number; adapts: boolean; random: RandomStream },
): Computation<PairTally[]> {
  const cost = sweepCost(f);
  const most = Math.ceil(blockSizeFor(cost) / 2);
  const pairs: Pairs = {
    count: 0,
    points: zeros(f.dimension, 2 * most),
    weights: new Float64Array(most),
    slabs: grid.map(() => new Uint8Array(most)),
    gaps: zeros(f.dimension, most),
  };
  const values = zeros(f.outputs, 2 * most);
  const total = cellCount(grid) * repeats;
  const tallies: PairTally[] = [];
  const pacer = new Pacer();
  while (tallies.length < f.outputs) {
    tallies.push(new PairTally(adapts ? grid : [], most, 2 * total));
    if (pacer.isDue(500 * f.dimension)) yield;
  }
  for (let first = 0; first < total; first += most) {
    pairs.count = Math.min(most, total - first);
    pairs.weights.fill(0.5 / repeats);
    for (let j = 0, stride = 1; j < grid.length; stride *= grid[j++].intervals)
      placeAxis(grid[j], j, grid[j].intervals === 1 ? total : stride, first, random, pairs);
    f.evaluate(pairs.points, 2 * pairs.count, values);
    tallies.forEach((tally, k) => tally.add(pairs, values[k]));
    if (pacer.isDue(2 * most * cost)) yield;
  }
  return tallies;
}
