// Square roots of a covariance matrix, which turn independent normals into correlated ones. Singular is fine.
import { type Computation, Pacer } from "../computation";
import type { Covariance } from "./covariance";
import { symmetricEigen } from "./eigen";
import { dot, zeros } from "./matrix";
import { addMultiple, norm } from "./vector";

/** A checked matrix may be indefinite by 1e-8, so a root that misses it by little more is as good as any. */
const LARGEST_MISFIT = 1e-7;

/** A column whose pivot is at rounding level stays 0. Undefined if rounding has swamped a pivot that matters. */
function* choleskyRoot(correlation: readonly Float64Array[]): Computation<Float64Array[] | undefined> {
  const size = correlation.length;
  const root = zeros(size, size);
  const pacer = new Pacer();
  for (let i = 0; i < size; i++) {
    const row = root[i];
    for (let j = 0; j < i; j++) {
      const rest = correlation[i][j] - dot(row, root[j], j);
      if (root[j][j] > 0) row[j] = rest / root[j][j];
      else if (Math.abs(rest) > LARGEST_MISFIT) return undefined;
    }
    const pivot = 1 - dot(row, row, i);
    if (pivot < -LARGEST_MISFIT) return undefined;
    if (pivot > 4 * (i + 1) * Number.EPSILON) row[i] = Math.sqrt(pivot);
    if (pacer.isDue(i * i)) yield;
  }
  return root;
}

function* principalRoot(matrix: readonly Float64Array[]): Computation<Float64Array[]> {
  const { values, vectors } = yield* symmetricEigen(matrix);
  const noise = values.length * Number.EPSILON * values[0];
  const lengths = values.map((value) => (value > noise ? Math.sqrt(value) : 0));
  return matrix.map((_, i) => lengths.map((length, k) => length * vectors[k][i]));
}

/** Reflections keep a root a root and make it lower triangular. This is stable where Cholesky's method is not. */
function* makeTriangular(root: Float64Array[]): Computation<Float64Array[]> {
  const pacer = new Pacer();
  for (let i = 0; i < root.length; i++) {
    const mirror = root[i].slice(i);
    const length = norm(mirror);
    const sign = mirror[0] < 0 ? -1 : 1;
    const scale = length * (length + Math.abs(mirror[0]));
    mirror[0] += sign * length;
    for (let below = i; below < root.length && scale > 0; below++) {
      const rest = root[below].subarray(i);
      addMultiple(rest, -dot(rest, mirror) / scale, mirror);
      rest[0] *= -sign;
    }
    root[i].fill(0, i + 1);
    if (pacer.isDue(2 * mirror.length ** 2)) yield;
  }
  return root;
}

/**
 * The principal components of the covariance, as a rotation of a root of the correlation. Taking them directly would
 * lose a variable whose variance is below the rounding of the largest.
 */
function* rotateToPrincipal(root: Float64Array[], deviations: Float64Array): Computation<Float64Array[]> {
  const size = root.length;
  const largest = Math.max(...deviations) || 1;
  const columns = root.map((_, k) => deviations.map((deviation, i) => (deviation / largest) * root[i][k]));
  const gram = zeros(size, size);
  const pacer = new Pacer();
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) gram[i][j] = gram[j][i] = dot(columns[i], columns[j]);
    if (pacer.isDue(i * size)) yield;
  }
  const { vectors } = yield* symmetricEigen(gram);
  for (let i = 0; i < size; i++) {
    root[i] = Float64Array.from(vectors, (vector) => dot(root[i], vector, i + 1));
    if (pacer.isDue(i * size)) yield;
  }
  return root;
}

/**
 * The square A, one row a variable, with AAᵀ the covariance. `cholesky` gives a lower triangle; `pca` gives orthogonal
 * columns, longest first.
 */
export function* covarianceRoot(
  { deviations, correlation }: Covariance,
  factor: "cholesky" | "pca",
): Computation<Float64Array[]> {
  let root: Float64Array[];
  if (factor === "pca" && deviations.every((deviation) => deviation === deviations[0])) {
    root = yield* principalRoot(correlation);
  } else {
    root = (yield* choleskyRoot(correlation)) ?? (yield* makeTriangular(yield* principalRoot(correlation)));
    if (factor === "pca") root = yield* rotateToPrincipal(root, deviations);
  }
  return root.map((row, i) => row.map((entry) => entry * deviations[i]));
}
