// The correlation matrix nearest to a given one in the sum of squared differences (Higham's problem), by Qi and Sun's
// (2006) Newton method. The answer is the positive part of the matrix with its diagonal shifted, for the shifts that
// give that part a unit diagonal. It takes about 7 eigendecompositions, where alternating projections take dozens.
import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import { FINITE, type Rule, checkEach } from "../rules";
import { type Eigensystem, symmetricEigen } from "./eigen";
import { type Matrix, dot, zeros } from "./matrix";
import { addMultiple, norm } from "./vector";

/** A stressed correlation can pass 1, but one this large is a percentage or a covariance. */
const ROUGH_CORRELATION: Rule = {
  wanted:
    "a correlation, from -1 to 1 or not far outside (divide a percentage by 100, and a covariance by both deviations)",
  holds: (x) => Math.abs(x) <= 10,
};

const MOST_NEWTON_STEPS = 100;
const MOST_GRADIENT_STEPS = 200;

/** The dual problem at one choice of diagonal. */
interface Trial extends Eigensystem {
  readonly diagonal: Float64Array;
  /** How many eigenvalues are above 0. */
  readonly rank: number;
  readonly objective: number;
  /** The positive part's diagonal less 1, which is the objective's gradient. */
  readonly excess: Float64Array;
  readonly miss: number;
}

function* tryDiagonal(matrix: Float64Array[], diagonal: Float64Array): Computation<Trial> {
  matrix.forEach((row, i) => (row[i] = diagonal[i]));
  const { values, vectors } = yield* symmetricEigen(matrix);
  const rank = values.filter((value) => value > 0).length;
  const excess = diagonal.map(() => -1);
  for (let k = 0; k < rank; k++) for (let i = 0; i < excess.length; i++) excess[i] += values[k] * vectors[k][i] ** 2;
  const objective = dot(values, values, rank) / 2 - diagonal.reduce((sum, entry) => sum + entry);
  return { values, vectors, diagonal, rank, objective, excess, miss: norm(excess) };
}

/** How `excess` changes along a direction. It sums over the positive or the negative eigenvalues, whichever are fewer. */
function* curvatureAlong({ values, vectors, rank }: Trial, direction: Float64Array): Computation<Float64Array> {
  const size = values.length;
  const byPositive = 2 * rank <= size;
  const [from, to] = byPositive ? [0, rank] : [rank, size];
  const result = byPositive ? new Float64Array(size) : direction.slice();
  const pacer = new Pacer();
  for (let k = from; k < to; k++) {
    const moved = vectors[k].map((entry, i) => entry * direction[i]);
    const mixed = new Float64Array(size);
    for (let l = 0; l < size; l++) {
      if (l > k && l < to) continue;
      const weight = l === k ? 1 : l >= from && l < to ? 2 : (2 * values[k]) / (values[k] - values[l]);
      addMultiple(mixed, weight * dot(moved, vectors[l]), vectors[l]);
    }
    for (let i = 0; i < size; i++) result[i] += (byPositive ? 1 : -1) * mixed[i] * vectors[k][i];
    if (pacer.isDue(2 * size * size)) yield;
  }
  return result;
}

/** Conjugate gradients, only as far as quadratic convergence needs. A slight ridge covers a singular Hessian. */
function* newtonStep(trial: Trial): Computation<Float64Array> {
  const step = new Float64Array(trial.excess.length);
  const rest = trial.excess.map((entry) => -entry);
  const enough = trial.miss * Math.max(1e-6, Math.min(0.03, trial.miss));
  let direction = rest.slice();
  let square = dot(rest, rest);
  for (let count = 0; count < MOST_GRADIENT_STEPS && square > enough * enough; count++) {
    const bent = yield* curvatureAlong(trial, direction);
    addMultiple(bent, 1e-6 * Math.min(1, trial.miss), direction);
    const length = square / dot(direction, bent);
    addMultiple(step, length, direction);
    addMultiple(rest, -length, bent);
    const carried = dot(rest, rest) / square;
    square *= carried;
    direction = direction.map((entry, i) => rest[i] + carried * entry);
  }
  return step;
}

/** Halves the step until the objective falls (Armijo's rule), allowing for its rounding near the answer. */
function* advance(matrix: Float64Array[], trial: Trial): Computation<Trial> {
  const step = yield* newtonStep(trial);
  const rounding = 1e-13 * (Math.abs(trial.objective) + step.length);
  for (let length = 1; ; length /= 2) {
    const next = yield* tryDiagonal(
      matrix,
      trial.diagonal.map((entry, i) => entry + length * step[i]),
    );
    if (length < 1e-9 || next.objective < trial.objective + 1e-4 * length * dot(step, trial.excess) + rounding)
      return next;
  }
}

/** The positive part as products of unit rows, so that it is a correlation matrix to rounding. */
function* correlationsOf({ values, vectors, rank, excess }: Trial): Computation<Float64Array[]> {
  const lengths = values.slice(0, rank).map(Math.sqrt);
  const result = zeros(values.length, values.length);
  const rows: Float64Array[] = [];
  const pacer = new Pacer();
  for (let i = 0; i < values.length; i++) {
    const scale = 1 / Math.sqrt(1 + excess[i]);
    rows.push(lengths.map((length, k) => scale * length * vectors[k][i]));
    for (let j = 0; j < i; j++) result[i][j] = result[j][i] = Math.max(-1, Math.min(1, dot(rows[i], rows[j])));
    result[i][i] = 1;
    if (pacer.isDue((i + 20) * rank)) yield;
  }
  return result;
}

function* symmetricPart(argument: string, matrix: Matrix): Computation<Float64Array[]> {
  const size = matrix.length;
  if (size === 0 || matrix.some((row) => row.length !== size))
    throw new InputError(argument, "must be a square matrix.");
  const result = zeros(size, size);
  const pacer = new Pacer();
  for (let i = 0; i < size; i++) {
    const place = `${argument}, row ${i + 1}`;
    checkEach(place, matrix[i], FINITE);
    checkEach(place, Array.from(matrix[i]).fill(1, i, i + 1), ROUGH_CORRELATION);
    for (let j = 0; j < i; j++) result[i][j] = result[j][i] = (matrix[i][j] + matrix[j][i]) / 2;
    if (pacer.isDue(60 * size)) yield;
  }
  return result;
}

/** A valid matrix comes back unchanged. The given diagonal has no effect. `argument` names the matrix in an error. */
export function* findNearestCorrelation(argument: string, given: Matrix): Computation<Float64Array[]> {
  const matrix = yield* symmetricPart(argument, given);
  const size = matrix.length;
  let trial = yield* tryDiagonal(matrix, new Float64Array(size).fill(1));
  const rounding = 8 * Number.EPSILON * Math.sqrt(size) * Math.max(trial.values[0], -trial.values[size - 1]);
  if (trial.values[size - 1] > -rounding && matrix.every((row) => row.every((entry) => Math.abs(entry) <= 1)))
    return matrix;
  for (let count = 0; trial.miss > 10 * rounding; count++) {
    if (count === MOST_NEWTON_STEPS) throw new Error("the nearest correlation matrix was not found");
    trial = yield* advance(matrix, trial);
  }
  return yield* correlationsOf(trial);
}
