// Correlated Brownian motions on given dates, built from independent normals with the most influential first, since
// quasi-random points are best in their first coordinates. A path is a root of the assets' correlation times a
// construction in time.
import type { Computation } from "../numerics/computation";
import { symmetricEigen } from "../numerics/linalg/eigen";
import { type Vector, dot, zeros } from "../numerics/linalg/matrix";
import { covarianceRoot } from "../numerics/linalg/root";
import { addMultiple } from "../numerics/linalg/vector";
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";

export const PATH_CONSTRUCTIONS = ["pca", "bridge", "steps"] as const;
export type PathConstruction = (typeof PATH_CONSTRUCTIONS)[number];

export interface Paths {
  readonly dimension: number;
  /** Roughly how much of the paths' variance each normal makes. */
  readonly influence: Vector;
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** Standard Brownian motions: row `asset × dates + date`. The block is reused by the next call. */
  build(normals: Block, count: number): Block;
}

/** The motion on one date, as a weighted sum of normals and of dates already built. */
interface Step {
  readonly date: number;
  readonly normals: readonly (readonly [index: number, weight: number])[];
  readonly dates: readonly (readonly [date: number, weight: number])[];
  /** Of the normal with this step's index. */
  readonly influence: number;
}

/** Principal components place this many dates and bridges fill in the rest, which keeps the cost linear in the dates. */
const PRINCIPAL_DATES = 32;

function forwardSteps(times: Vector): Step[] {
  return Array.from(times, (time, date): Step => {
    const variance = time - (times[date - 1] ?? 0);
    const dates = date > 0 ? [[date - 1, 1] as const] : [];
    return { date, normals: [[date, Math.sqrt(variance)]], dates, influence: variance * (times.length - date) };
  });
}

function bridgeSteps(times: Vector): Step[] {
  const last = times.length - 1;
  const influence = (times[last] * (last + 3)) / 3;
  const steps: Step[] = [{ date: last, normals: [[0, Math.sqrt(times[last])]], dates: [], influence }];
  const gaps = [[-1, last]];
  for (const [left, right] of gaps) {
    if (right - left < 2) continue;
    const date = (left + right) >> 1;
    const start = times[left] ?? 0;
    const share = (times[date] - start) / (times[right] - start);
    const variance = share * (times[right] - times[date]);
    steps.push({
      date,
      normals: [[steps.length, Math.sqrt(variance)]],
      dates: [[right, share] as const, [left, 1 - share] as const].filter(([known]) => known >= 0),
      influence: (variance * (right - left + 1)) / 3,
    });
    gaps.push([left, date], [date, right]);
  }
  return steps;
}

function* principalSteps(times: Vector): Computation<Step[]> {
  const steps = bridgeSteps(times);
  const head = steps.slice(0, PRINCIPAL_DATES).map(({ date }) => date);
  const { values, vectors } = yield* symmetricEigen(
    head.map((a) => Float64Array.from(head, (b) => Math.min(times[a], times[b]))),
  );
  head.forEach((date, i) => {
    const normals = head.map((_, k) => [k, Math.sqrt(Math.max(0, values[k])) * vectors[k][i]] as const);
    steps[i] = { date, normals, dates: [], influence: (Math.max(0, values[i]) * times.length) / head.length };
  });
  return steps;
}

function* stepsOf(times: Vector, construction: PathConstruction): Computation<Step[]> {
  if (construction === "steps" || times.length < 2) return forwardSteps(times);
  return construction === "bridge" ? bridgeSteps(times) : yield* principalSteps(times);
}

function setMultiple(product: Float64Array, weight: number, row: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) product[i] = weight * row[i];
}

/** Loadings of each asset on each independent factor that matters, for unit variances. */
function* factorsOf(
  correlation: readonly Float64Array[],
  sizes: Vector,
  construction: PathConstruction,
): Computation<Float64Array[]> {
  const largest = Math.max(...Array.from(sizes)) || 1;
  const deviations = Float64Array.from(sizes, (size) => (size > 0 ? Math.max(size / largest, 1e-3) : 0));
  const root = yield* covarianceRoot({ deviations, correlation }, construction === "steps" ? "cholesky" : "pca");
  return root
    .map((_, factor) => deviations.map((deviation, asset) => (deviation > 0 ? root[asset][factor] / deviation : 0)))
    .filter((loadings) => dot(loadings, loadings) > 1e-14);
}

/** The steps as one list of row operations. Rows 0 to dates − 1 are the motion, and the normals follow. */
class Recipe {
  readonly targets: Int32Array;
  readonly sources: Int32Array;
  readonly weights: Float64Array;

  constructor(steps: readonly Step[]) {
    const terms = steps.flatMap(({ date, normals, dates }) => [
      ...normals.map(([index, weight]) => [date, steps.length + index, weight]),
      ...dates.map(([known, weight]) => [date, known, weight]),
    ]);
    this.targets = Int32Array.from(terms, (term) => term[0]);
    this.sources = Int32Array.from(terms, (term) => term[1]);
    this.weights = Float64Array.from(terms, (term) => term[2]);
  }

  run(rows: Block, count: number): void {
    const { targets, sources, weights } = this;
    for (let t = 0; t < targets.length; t++) {
      const write = t > 0 && targets[t] === targets[t - 1] ? addMultiple : setMultiple;
      write(rows[targets[t]], weights[t], rows[sources[t]], count);
    }
  }
}

/** `times` rise from above 0. `sizes` say how much each asset matters; one of size 0 does not move. */
export function* brownianPaths(
  correlation: readonly Float64Array[],
  sizes: Vector,
  times: Vector,
  construction: PathConstruction,
): Computation<Paths> {
  const dates = times.length;
  const factors = dates > 0 ? yield* factorsOf(correlation, sizes, construction) : [];
  const steps = yield* stepsOf(times, construction);
  const recipe = new Recipe(steps);
  yield;

  const influence = factors.flatMap((loadings) => {
    const scaled = loadings.map((loading, asset) => loading * sizes[asset]);
    const variance = dot(scaled, scaled);
    return steps.map((step) => step.influence * variance);
  });
  const order = influence.map((_, i) => i).sort((a, b) => influence[b] - influence[a]);
  const coordinate = new Int32Array(order.length);
  order.forEach((source, rank) => (coordinate[source] = rank));
  yield;

  const motions = zeros(sizes.length * dates, BLOCK_SIZE);
  const rows = zeros(dates, BLOCK_SIZE);
  return {
    dimension: order.length,
    influence: order.map((source) => influence[source]),
    cost: factors.length * (recipe.weights.length + motions.length),
    build(normals, count) {
      factors.forEach((loadings, factor) => {
        for (let k = 0; k < dates; k++) rows[dates + k] = normals[coordinate[factor * dates + k]];
        recipe.run(rows, count);
        const write = factor > 0 ? addMultiple : setMultiple;
        for (let asset = 0; asset < loadings.length; asset++) {
          for (let date = 0; date < dates; date++)
            write(motions[asset * dates + date], loadings[asset], rows[date], count);
        }
      });
      return motions;
    },
  };
}
