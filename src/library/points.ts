// Quasi-random points, correlated draws, and what to do with them.
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { MODEL_VALUE, type MeanOptions, stackedMean } from "../numerics/integrate/stacked-mean";
import { MAX_PROBABILITY_VARIABLES } from "../numerics/limits";
import { checkCovariance } from "../numerics/linalg/covariance";
import { type Matrix, type Vector, zeros } from "../numerics/linalg/matrix";
import { MAX_SEQUENCE_LENGTH } from "../numerics/points/construction";
import { POINT_DIMENSION, pointFamily } from "../numerics/points/create";
import {
  DISCREPANCY_KINDS,
  type DiscrepancyKind,
  UNIT_INTERVAL,
  checkDiscrepancySize,
  squaredDiscrepancy,
} from "../numerics/points/discrepancy";
import { type DrawOptions, correlatedDraws } from "../numerics/points/draws";
import { KOROBOV_SIZE, korobovVector as searchKorobov } from "../numerics/points/generators/korobov";
import { polynomialMatrices } from "../numerics/points/generators/polynomial-matrices";
import type { PointSet } from "../numerics/points/point-set";
import { ROW_COUNT, type RowOptions, pointRows } from "../numerics/points/rows";
import type { DigitalNet, SamplingOptions } from "../numerics/points/sampling";
import { type Coordinates, type UnboundedOptions, unboundedReplicates } from "../numerics/points/unbounded";
import { DEGREES_OF_FREEDOM, FINITE, check, checkEach, checkWord, wholeNumber, withCommas } from "../numerics/rules";
import type { NormalDistribution, TDistribution } from "./multivariate";
import { vectorOf } from "./vector-input";

export type { Coordinates, DigitalNet, DiscrepancyKind, DrawOptions, MeanOptions, PointSet, UnboundedOptions };

export interface PointOptions extends SamplingOptions, RowOptions {}

/** A generator's points at every size, for work that takes them a block at a time. */
export interface PointGenerator {
  /** Whether a larger set begins with the points of a smaller one. */
  readonly extensible: boolean;
  readonly maxSize: number;
  /** The sizes at which the points are best: near `least` at level 0, then about doubling; undefined past the last. */
  sizeAt(level: number, least: number): number | undefined;
  /** Independent randomization number `index`, from 0, of a set of `size` points. */
  replicate(index: number, size: number): PointSet;
}

/** Points that have as many coordinates as are asked of them. */
export interface UnboundedPoints {
  /** Point `index`, from 0, of independent randomization number `replicate`, from 0. */
  point(replicate: number, index: number): Coordinates;
}

const MOST_VALUES = 5_000_000;
const REPLICATE_INDEX = wholeNumber(0, MAX_SEQUENCE_LENGTH - 1);

function checkTableSize(n: number, width: number, { replicates = 1 }: RowOptions): void {
  if (n * width * replicates > MOST_VALUES)
    throw new InputError("n", `would give over ${withCommas(MOST_VALUES)} values. Take blocks from pointGenerator.`);
}

/** `n` points in the unit cube, one a row, with any further replicates stacked below. Scrambled Sobol' by default. */
export function qmcPoints(n: number, dimension: number, options: PointOptions = {}): number[][] {
  const family = finish(pointFamily({ ...options, dimension }));
  checkTableSize(n, dimension, options);
  return finish(pointRows(family, n, options));
}

function guarded(points: PointSet, size: number): PointSet {
  const { dimension } = points;
  const indices = wholeNumber(0, size);
  return {
    dimension,
    fill(start, count, block) {
      check("start + count", check("start", start, indices) + check("count", count, indices), indices);
      for (let j = 0; j < dimension; j++) {
        if (!(block[j] instanceof Float64Array && block[j].length >= count))
          throw new InputError("block", `must be ${dimension} Float64Arrays, each with room for ${count} values.`);
      }
      points.fill(start, count, block);
    },
  };
}

/** The same points as `qmcPoints`, written into the caller's arrays: the fastest way, and in constant memory. */
export function pointGenerator(dimension: number, options: Omit<SamplingOptions, "replicates"> = {}): PointGenerator {
  const family = finish(pointFamily({ ...options, dimension }));
  return {
    extensible: family.extensible,
    maxSize: family.maxSize,
    sizeAt: (level, least) => family.sizeAt(check("level", level, REPLICATE_INDEX), check("least", least, ROW_COUNT)),
    replicate: (index, size) =>
      guarded(finish(family.replicate(check("index", index, REPLICATE_INDEX), check("size", size, ROW_COUNT))), size),
  };
}

/** A set of `n` points for a simulation that does not know beforehand how many numbers a run will take. */
export function unboundedPoints(n: number, options: UnboundedOptions = {}): UnboundedPoints {
  const replicates = finish(unboundedReplicates(n, options));
  const indices = wholeNumber(0, n - 1);
  let last = { replicate: 0, points: replicates(0) };
  return {
    point(replicate, index) {
      if (replicate !== last.replicate)
        last = { replicate, points: replicates(check("replicate", replicate, REPLICATE_INDEX)) };
      return last.points(check("index", index, indices));
    },
  };
}

/**
 * The polynomial lattice with a monic `modulus` and one of `numerators` for each variable, to pass as a `generator`.
 * Coefficients come lowest first, modulo the prime `base`. It has baseᵐ points, where m is the modulus's degree, and
 * is evenly spread only as a whole.
 */
export function polynomialLattice(base: number, modulus: Vector, numerators: readonly Vector[]): DigitalNet {
  check("numerators, their number", numerators.length, POINT_DIMENSION);
  return { base, matrices: polynomialMatrices(base, modulus, numerators) };
}

/** A searched generating vector (1, a, a², …) modulo `n`, for a lattice of `n` points. */
export function korobovVector(n: number, dimension: number): number[] {
  return finish(searchKorobov(check("n", n, KOROBOV_SIZE), check("dimension", dimension, POINT_DIMENSION)));
}

/** `n` draws from a multivariate t, one a row. They are quasi-random unless the generator is `random`. */
export function mvtDraws(n: number, distribution: Omit<TDistribution, "delta">, options: DrawOptions = {}): number[][] {
  const size = check("cov, its size", distribution.cov.length, wholeNumber(1, MAX_PROBABILITY_VARIABLES));
  checkTableSize(n, size, options);
  const df = check("df", distribution.df, DEGREES_OF_FREEDOM);
  const mean = vectorOf("mean", distribution.mean ?? 0, size, FINITE);
  const covariance = finish(checkCovariance("cov", distribution.cov));
  return finish(correlatedDraws(n, { covariance, mean, df }, options)).rows;
}

/** `n` draws from a multivariate normal, one a row. They are quasi-random unless the generator is `random`. */
export function mvnDraws(n: number, distribution: NormalDistribution, options: DrawOptions = {}): number[][] {
  return mvtDraws(n, { ...distribution, df: Infinity }, options);
}

/** The mean and error of a model's `values` on stacked replicates. There is no tolerance unless one is given. */
export function replicateMean(values: Vector, replicates: number, options: MeanOptions = {}): Estimate {
  checkEach("values", values, MODEL_VALUE);
  return finish(stackedMean(Float64Array.from(values), replicates, options));
}

/** The squared L2 discrepancy of points in the unit cube, one a row. */
export function discrepancy(points: Matrix, kind: DiscrepancyKind = "centered"): number {
  checkWord("kind", kind, DISCREPANCY_KINDS);
  const dimension = points[0]?.length ?? 0;
  checkDiscrepancySize(points.length, dimension);
  const columns = zeros(dimension, points.length);
  points.forEach((point, i) => {
    if (point.length !== dimension)
      throw new InputError(`points, row ${i + 1}`, `must have ${dimension} values, as row 1 has.`);
    checkEach(`points, row ${i + 1}`, point, UNIT_INTERVAL);
    for (let j = 0; j < dimension; j++) columns[j][i] = point[j];
  });
  return finish(squaredDiscrepancy(columns, kind));
}
