// Finds where an integrand's mass lies on each infinite or long axis, so that the map to the unit cube can be centred there.
// It scans one axis at a time through the highest point so far, on a geometric grid from 1e-9 to 1e12 each way. The
// focus only steers the sampling: a poor one costs points, and the error bound does not rely on it.
import { type Computation, Pacer } from "../../computation";
import { InputError } from "../../input-error";
import type { Interval } from "../../interval";
import { zeros } from "../../linalg/matrix";
import type { KnownIntegrand } from "../known-integrand";
import { blockSizeFor } from "../pacing";
import { type Integral, type Region, constantLimits } from "../region";
import type { Focus } from "./axes";

/** Limits this far apart often stand for infinite ones. */
const LONG_RANGE = 100;
const NEAREST = 1e-9;
const FARTHEST = 1e12;
const SEARCH_NANOSECONDS = 2e8;
/** Grid points on each side of the anchor. The most find a normal density whose mean is 5,000 deviations out. */
const MOST_STEPS = 4096;
const LEAST_STEPS = 128;
/** The first round climbs to the peak, and the second measures it from there. */
const ROUNDS = 2;
const CLIMBING_STEPS = 64;
const CLIMBING_ROUNDS = 8;

/** Rising, and strictly inside the range. */
function gridAbout(anchor: number, [low, high]: Interval, steps: number): Float64Array {
  const grid = new Float64Array(2 * steps);
  const ratio = (FARTHEST / NEAREST) ** (1 / (steps - 1));
  for (let i = 0, offset = NEAREST; i < steps; i++, offset *= ratio) {
    grid[steps - 1 - i] = anchor - offset;
    grid[steps + i] = anchor + offset;
  }
  return grid.filter((x) => x > low && x < high);
}

/** The Cauchy density of least variance for sampling |f| has the mean and deviation of f². */
function focusOf(grid: Float64Array, sizes: Float64Array): Focus | undefined {
  const peak = sizes.reduce((most, size) => Math.max(most, size), 0);
  const masses = sizes.map((size, i) => (size / peak) * ((grid[i + 1] ?? grid[i]) - (grid[i - 1] ?? grid[i])));
  const squares = masses.map((mass, i) => (mass * sizes[i]) / peak);
  const total = squares.reduce((sum, square) => sum + square, 0);
  const centre = squares.reduce((sum, square, i) => sum + (square / total) * grid[i], 0);
  const variance = squares.reduce((sum, square, i) => sum + (square / total) * (grid[i] - centre) ** 2, 0);
  // A singularity draws f² to itself, so the scale also spans the middle half of the mass.
  for (let i = 1; i < masses.length; i++) masses[i] += masses[i - 1];
  const [first, third] = [0.25, 0.75].map(
    (share) => grid[masses.findIndex((sum) => sum >= share * masses[masses.length - 1])],
  );
  const scale = Math.max(1.5 * Math.sqrt(variance), 0.75 * (third - first));
  return scale > 0 ? { centre, scale } : undefined;
}

class Scanner {
  evaluations = 0;
  /** The highest point so far, and the sum of the outputs' sizes there. */
  readonly best: number[];
  height = 0;
  private readonly points: Float64Array[];
  private readonly values: Float64Array[];
  private readonly pacer = new Pacer();

  constructor(
    private readonly integrand: KnownIntegrand,
    readonly ranges: readonly Interval[],
  ) {
    // Off the round numbers, where odd functions vanish and singularities sit.
    this.best = ranges.map(([low, high]) =>
      Number.isFinite(high - low) ? low + 0.47 * (high - low) : Math.min(high - 0.47, Math.max(low + 0.47, 0.47)),
    );
    this.points = zeros(integrand.dimension, blockSizeFor(integrand.cost));
    this.values = zeros(integrand.outputs, blockSizeFor(integrand.cost));
  }

  /** Moves the given axes together along a grid. */
  *scan(axes: readonly number[], grid: Float64Array): Computation<Float64Array> {
    const { points, values, best } = this;
    const sizes = new Float64Array(grid.length);
    points.forEach((column, j) => column.fill(best[j]));
    for (let start = 0; start < grid.length; start += points[0].length) {
      const part = grid.subarray(start, start + points[0].length);
      for (const axis of axes) points[axis].set(part);
      if (this.tryEvaluate(part.length))
        for (const column of values) for (let i = 0; i < part.length; i++) sizes[start + i] += Math.abs(column[i]);
      if (this.pacer.isDue(part.length * this.integrand.cost)) yield;
    }
    const top = sizes.reduce((highest, size, i) => (size > sizes[highest] ? i : highest), 0);
    if (sizes[top] > this.height) {
      this.height = sizes[top];
      for (const axis of axes) best[axis] = grid[top];
    }
    this.evaluations += grid.length;
    return sizes;
  }

  /** Where the values have underflowed, their logarithm still shows the way up. */
  *climb(axis: number, logSize: (point: readonly number[]) => number): Computation<void> {
    const point = [...this.best];
    let highest = -Infinity;
    for (const x of gridAbout(point[axis], this.ranges[axis], CLIMBING_STEPS)) {
      point[axis] = x;
      const log = logSize(point);
      if (log > highest) [highest, this.best[axis]] = [log, x];
      this.evaluations++;
      if (this.pacer.isDue(100 * this.integrand.cost)) yield;
    }
  }

  /** A fault this far out may never be sampled, and is reported if it is. */
  private tryEvaluate(count: number): boolean {
    try {
      this.integrand.evaluate(this.points, count, this.values);
      return true;
    } catch (thrown) {
      if (thrown instanceof InputError) return false;
      throw thrown;
    }
  }
}

/** The region with a focus for its infinite or long axes, if its limits are constant and `maxEvaluations` allows a search. */
export function* focusRegion(
  { integrand, region }: Integral,
  maxEvaluations: number,
): Computation<{ region: Region; evaluations: number }> {
  const limits = constantLimits(region);
  const ranges =
    limits?.lower.map((from, j): Interval => [Math.min(from, limits.upper[j]), Math.max(from, limits.upper[j])]) ?? [];
  // Focusing a finite axis thins the points elsewhere, which is safe only where bounds watch for missed peaks.
  const widest = integrand.bounds ? LONG_RANGE : Infinity;
  const axes = ranges.flatMap(([low, high], j) => (high - low >= widest ? [j] : []));
  const affordable = Math.min(maxEvaluations, SEARCH_NANOSECONDS / (integrand.cost + 20));
  const steps = Math.min(MOST_STEPS, Math.floor(affordable / (8 * ROUNDS * axes.length)));
  if (axes.length === 0 || steps < LEAST_STEPS || ranges.some(([low, high]) => low === high))
    return { region, evaluations: 0 };

  const scanner = new Scanner(integrand, ranges);
  const overlap: Interval = [Math.max(...axes.map((j) => ranges[j][0])), Math.min(...axes.map((j) => ranges[j][1]))];
  yield* scanner.scan(axes, gridAbout(0, overlap, steps));
  if (scanner.height === 0 && integrand.logSize && steps >= CLIMBING_ROUNDS * CLIMBING_STEPS) {
    for (let round = 0; round < CLIMBING_ROUNDS; round++)
      for (const axis of axes) yield* scanner.climb(axis, integrand.logSize);
  }
  const focus = new Array<Focus | undefined>(ranges.length);
  for (let round = 0; round < ROUNDS; round++) {
    for (const axis of axes) {
      const grid = gridAbout(scanner.best[axis], ranges[axis], steps);
      focus[axis] = focusOf(grid, yield* scanner.scan([axis], grid));
    }
  }
  return { region: { ...region, focus }, evaluations: scanner.evaluations };
}
