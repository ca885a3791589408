import { type Computation, Pacer } from "../computation";
import { dot } from "./matrix";

/** Overwrites a symmetric matrix's lower triangle with its Cholesky factor. False if it is not positive definite. */
export function* factorInPlace(lower: readonly Float64Array[]): Computation<boolean> {
  const pacer = new Pacer();
  for (let i = 0; i < lower.length; i++) {
    const row = lower[i];
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, lower[j], j)) / lower[j][j];
    const pivot = row[i] - dot(row, row, i);
    if (!(pivot > 0)) return false;
    row[i] = Math.sqrt(pivot);
    if (pacer.isDue(i * i)) yield;
  }
  return true;
}

/** Overwrites b with the x of L·Lᵀ·x = b. */
export function solveInPlace(factor: readonly Float64Array[], b: Float64Array): void {
  for (let i = 0; i < b.length; i++) b[i] = (b[i] - dot(factor[i], b, i)) / factor[i][i];
  for (let i = b.length - 1; i >= 0; i--) {
    b[i] /= factor[i][i];
    for (let j = 0; j < i; j++) b[j] -= factor[i][j] * b[i];
  }
}
