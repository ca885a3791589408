import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import { type Workspace, instantiateWithRoom } from "../kernels/instance";
import { FINITE, checkEach } from "../rules";
import { type Matrix, type Vector, pooled, pooledCopy, pooledRows, zeros } from "./matrix";
import { factorInPlace } from "./solve";

/** A checked covariance matrix, split into its scales and its correlations. */
export interface Covariance {
  readonly deviations: Float64Array;
  /** Symmetric with a unit diagonal, and perhaps singular. A variable of zero variance is correlated with nothing. */
  readonly correlation: readonly Float64Array[];
}

/** Asymmetry and negative eigenvalues up to this size, at unit diagonal, are put down to rounding. */
export const ROUNDING_LEVEL = 1e-8;
const REPAIR = "NEARCORR gives the nearest valid correlation matrix.";

/** The kernel cannot pause, and more would take it too long. */
const MOST_PLAIN_VARIABLES = 150;

let workspace: Workspace | null | undefined;

/** A square of plain numbers that is plainly valid, checked in the kernel. Undefined for anything else. */
export function plainCovariance(rows: readonly ArrayLike<unknown>[]): Covariance | undefined {
  const size = rows.length;
  if (size < 2 || size > MOST_PLAIN_VARIABLES) return undefined;
  if (workspace === undefined) workspace = instantiateWithRoom(MOST_PLAIN_VARIABLES * (2 * MOST_PLAIN_VARIABLES + 1));
  if (!workspace) return undefined;
  const { kernel, room } = workspace;
  for (let i = 0; i < size; i++) {
    if (rows[i].length !== size || !Array.prototype.every.call(rows[i], Number.isFinite)) return undefined;
    room.set(rows[i] as Vector, size * (i + 1));
  }
  if (!kernel.splitCovariance(room.byteOffset, size, ROUNDING_LEVEL)) return undefined;
  const copy = pooledCopy(room.subarray(0, size * (size + 1)));
  const correlation: Float64Array[] = [];
  for (let i = 1; i <= size; i++) correlation.push(copy.subarray(size * i, size * (i + 1)));
  return { deviations: copy.subarray(0, size), correlation };
}

/** Refuses a matrix that no random variables could have. `argument` names it in the message. */
export function* checkCovariance(argument: string, matrix: Matrix): Computation<Covariance> {
  const plain = plainCovariance(matrix);
  if (plain) return plain;
  const size = matrix.length;
  if (size === 0 || matrix.some((row) => row.length !== size))
    throw new InputError(argument, "must be a square matrix.");
  const deviations = pooled(size);
  const correlation = pooledRows(size, size);
  const pacer = new Pacer();
  for (let i = 0; i < size; i++) {
    if (!Array.prototype.every.call(matrix[i], Number.isFinite))
      checkEach(`${argument}, row ${i + 1}`, matrix[i], FINITE);
    if (matrix[i][i] < 0)
      throw new InputError(argument, `the variance in row ${i + 1} is ${matrix[i][i]}. It must be 0 or more.`);
    deviations[i] = Math.sqrt(matrix[i][i]);
    correlation[i][i] = 1;
    for (let j = 0; j < i; j++)
      correlation[i][j] = correlation[j][i] = correlationAt(argument, matrix, deviations, i, j);
    if (pacer.isDue(40 * size)) yield;
  }
  if (!(yield* isSemidefinite(correlation))) {
    throw new InputError(
      argument,
      `these correlations cannot all hold at once (the matrix has a negative eigenvalue). ${REPAIR}`,
    );
  }
  return { deviations, correlation };
}

/** The same for a matrix that must have 1 all down its diagonal. `diagonalPlace` names an entry that has not. */
export function* checkCorrelation(
  argument: string,
  matrix: Matrix,
  diagonalPlace = (i: number): string => `${argument}, row ${i + 1}, column ${i + 1}`,
): Computation<readonly Float64Array[]> {
  const odd = matrix.findIndex((row, i) => Math.abs(row[i] - 1) > ROUNDING_LEVEL);
  if (odd >= 0)
    throw new InputError(diagonalPlace(odd), `must be 1, not ${matrix[odd][odd]}. Give correlations, not covariances.`);
  return (yield* checkCovariance(argument, matrix)).correlation;
}

/** Unit variances and one correlation for every pair. */
export function commonCorrelation(argument: string, rho: number, size: number): Covariance {
  const least = -1 / Math.max(1, size - 1);
  if (!(Math.abs(rho) <= 1)) {
    throw new InputError(
      argument,
      `one number is the common correlation, so it must be from -1 to 1, not ${rho}. Give a matrix for covariances.`,
    );
  }
  if (1 + (size - 1) * rho < -ROUNDING_LEVEL) {
    throw new InputError(
      argument,
      `${size} variables cannot all have correlation ${rho}; the least is ${least}. ${REPAIR}`,
    );
  }
  const correlation = zeros(size, size);
  correlation.forEach((row, i) => (row.fill(Math.max(rho, least))[i] = 1));
  return { deviations: new Float64Array(size).fill(1), correlation };
}

function correlationAt(argument: string, matrix: Matrix, deviations: Float64Array, i: number, j: number): number {
  const entry = matrix[i][j];
  const wasScaled = deviations[i] !== 1 || deviations[j] !== 1;
  if (!wasScaled && entry === matrix[j][i] && entry > -1 && entry < 1) return entry;
  const below = matrix[i][j] === 0 ? 0 : matrix[i][j] / deviations[i] / deviations[j];
  const above = matrix[j][i] === 0 ? 0 : matrix[j][i] / deviations[i] / deviations[j];
  if (below !== above && !(Math.abs(below - above) <= ROUNDING_LEVEL)) {
    throw new InputError(
      argument,
      `is not symmetric: row ${i + 1}, column ${j + 1} is ${matrix[i][j]} but row ${j + 1}, column ${i + 1} is ${matrix[j][i]}. ` +
        "Make them equal, leave one triangle blank, or use NEARCORR.",
    );
  }
  const rho = (below + above) / 2;
  if (!(Math.abs(rho) <= 1 + ROUNDING_LEVEL)) {
    throw new InputError(
      argument,
      `row ${i + 1}, column ${j + 1} is ${matrix[i][j]}, which makes a correlation beyond -1 to 1. ${REPAIR}`,
    );
  }
  // Scaling leaves a perfect correlation a few units in the last place short, and probabilities feel the square root of that.
  return Math.abs(rho) >= (wasScaled ? 1 - 2 * Number.EPSILON : 1) ? Math.sign(rho) : rho;
}

/** Cholesky's method succeeds on R + εI exactly when no eigenvalue of R is below −ε. */
function isSemidefinite(correlation: readonly Float64Array[]): Computation<boolean> {
  const shifted = correlation.map(pooledCopy);
  for (let i = 0; i < shifted.length; i++) shifted[i][i] += ROUNDING_LEVEL;
  return factorInPlace(shifted);
}
