// Lautrup's subdivision of the unit cube: each axis has its own number of intervals, of unequal widths.
// NAG's D01GBF describes the scheme but not its formulas; the rules for adapting here are our own.

export interface Axis {
  readonly intervals: number;
  /** Rising from 0 to 1. The intervals' edges are this broken line at evenly spaced places, so memory is bounded. */
  readonly profile: readonly number[];
  /** Its part in the variance, were it not cut at all. The axes' parts are comparable, and have no other meaning. */
  readonly strength: number;
}

export type Grid = readonly Axis[];

const MOST_SLABS = 128;
/** No stretch of an axis gets less than this share of what even spacing would give it, in case it hides something. */
const EVEN_SHARE = 0.2;
/** Widths follow the variance only to this power, since it is noisy. */
const WIDTH_POWER = 0.3;

export function evenGrid(dimension: number): Grid {
  return new Array<Axis>(dimension).fill({ intervals: 1, profile: [0, 1], strength: 1 });
}

export function cellCount(grid: Grid): number {
  return grid.reduce((cells, { intervals }) => cells * intervals, 1);
}

/** The lower edge of an interval; `intervals` itself gives 1. */
export function edgeOf({ intervals, profile }: Axis, index: number): number {
  const place = (index * (profile.length - 1)) / intervals;
  const below = Math.floor(place);
  return below === place ? profile[below] : profile[below] + (place - below) * (profile[below + 1] - profile[below]);
}

/** The variance along an axis is tallied in slabs, each a run of neighbouring intervals. */
export function slabCount({ intervals }: Axis): number {
  return Math.min(intervals, MOST_SLABS);
}

/** Narrows the intervals where the variance was large. */
export function reshape(axis: Axis, variances: Float64Array): Axis {
  const slabs = variances.length;
  const firstOf = (slab: number): number => Math.ceil((slab * axis.intervals) / slabs);
  const edges = Array.from({ length: slabs + 1 }, (_, slab) => edgeOf(axis, firstOf(slab)));
  const pulls = variances.map((own, slab) => {
    const smoothed = 6 * own + (variances[slab - 1] ?? own) + (variances[slab + 1] ?? own);
    const size = firstOf(slab + 1) - firstOf(slab);
    return size * (smoothed / size) ** WIDTH_POWER;
  });
  const total = pulls.reduce((sum, pull) => sum + pull);
  if (slabs === 1 || !(total > 0)) return axis;
  const shares = pulls.map(
    (pull, slab) => ((1 - EVEN_SHARE) * pull) / total + EVEN_SHARE * (edges[slab + 1] - edges[slab]),
  );

  const pieces = Math.min(2 * MOST_SLABS, 8 * slabs);
  const profile = [0];
  for (let piece = 1, slab = 0, before = 0; piece < pieces; piece++) {
    while (slab < slabs - 1 && before + shares[slab] < piece / pieces) before += shares[slab++];
    profile.push(edges[slab] + ((piece / pieces - before) / shares[slab]) * (edges[slab + 1] - edges[slab]));
  }
  return { ...axis, profile: [...profile, 1] };
}

/** Records each axis's share of the last variance, which falls as the square of its number of intervals. */
export function reweigh(grid: Grid, shares: readonly number[]): Grid {
  return grid.map((axis, j) => ({ ...axis, strength: shares[j] * axis.intervals ** 2 }));
}

/** Up to `cells` cells, and at least half as many, cutting next whichever axis has the most variance left. */
export function subdivide(grid: Grid, cells: number): Grid {
  const counts = grid.map(() => 1);
  for (let total = 1; ;) {
    let [best, most] = [-1, 0];
    const grown = (j: number): number => Math.ceil(1.05 * counts[j]);
    grid.forEach(({ strength }, j) => {
      const left = strength / (counts[j] * grown(j));
      if (left > most && (total / counts[j]) * grown(j) <= cells) [best, most] = [j, left];
    });
    if (best < 0) return grid.map((axis, j) => ({ ...axis, intervals: counts[j] }));
    total = (total / counts[best]) * grown(best);
    counts[best] = grown(best);
  }
}
