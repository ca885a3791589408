// Eigenvalues and eigenvectors of a symmetric matrix: Householder's reduction to tridiagonal form, then QR steps with
// Wilkinson's shift. Errors are a few roundings of the largest eigenvalue, so tiny ones have no relative accuracy.
import { type Computation, Pacer } from "../computation";
import { type Matrix, dot, zeros } from "./matrix";
import { addMultiple } from "./vector";

export interface Eigensystem {
  /** Largest first. */
  readonly values: Float64Array;
  /** One unit row for each value, signed so that its largest item is positive. */
  readonly vectors: Float64Array[];
}

/** `beside[k]` joins k and k + 1. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Turns the first k items of `row` into the v for which I − vvᵀ maps them onto axis k − 1, and gives their image. */
function makeReflector(row: Float64Array, k: number): number {
  const last = row[k - 1];
  const others = dot(row, row, k - 1);
  if (others < 1e-290) {
    row.fill(0, 0, k);
    return last;
  }
  const image = (last > 0 ? -1 : 1) * Math.sqrt(others + last * last);
  const scale = 1 / Math.sqrt(image * (image - last));
  row[k - 1] -= image;
  for (let j = 0; j < k; j++) row[j] *= scale;
  return image;
}

/** Reflects the leading k by k block on both sides, in its lower triangle. */
function reflectBlock(rows: Float64Array[], v: Float64Array, k: number): void {
  const w = new Float64Array(k);
  for (let i = 0; i < k; i++) {
    const row = rows[i];
    const weight = v[i];
    let sum = row[i] * weight;
    for (let j = 0; j < i; j++) {
      sum += row[j] * v[j];
      w[j] += row[j] * weight;
    }
    w[i] += sum;
  }
  addMultiple(w, -dot(w, v, k) / 2, v);
  for (let i = 0; i < k; i++) {
    const row = rows[i];
    const vi = v[i];
    const wi = w[i];
    for (let j = 0; j <= i; j++) row[j] -= vi * w[j] + wi * v[j];
  }
}

/** Leaves reflector k in the first k items of row k. */
function* tridiagonalize(rows: Float64Array[]): Computation<Tridiagonal> {
  const beside = new Float64Array(rows.length);
  const pacer = new Pacer();
  for (let k = rows.length - 1; k > 0; k--) {
    beside[k - 1] = makeReflector(rows[k], k);
    reflectBlock(rows, rows[k], k);
    if (pacer.isDue(2 * k * k)) yield;
  }
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), beside };
}

/** The basis, in rows, in which the matrix is tridiagonal. */
function* multiplyReflectors(reflectors: Float64Array[]): Computation<Float64Array[]> {
  const size = reflectors.length;
  const basis = zeros(size, size);
  const pacer = new Pacer();
  for (let i = 0; i < size; i++) {
    const row = basis[i];
    row[i] = 1;
    for (let k = i + 1; k < size; k++) addMultiple(row, -dot(row, reflectors[k], k), reflectors[k], k);
    if (pacer.isDue(size * size - i * i)) yield;
  }
  return basis;
}

function rotateRows(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let j = 0; j < first.length; j++) {
    const a = first[j];
    const b = second[j];
    first[j] = cos * a + sin * b;
    second[j] = cos * b - sin * a;
  }
}

/** One shifted QR step on rows `from` to `to`: a rotation makes a bulge, and further ones chase it off the end. */
function chaseBulge({ diagonal, beside }: Tridiagonal, basis: Float64Array[], from: number, to: number): void {
  const gap = (diagonal[to - 1] - diagonal[to]) / 2;
  const shift = diagonal[to] - beside[to - 1] ** 2 / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, beside[to - 1]));
  let kept = diagonal[from] - shift;
  let bulge = beside[from];
  for (let k = from; k < to && bulge !== 0; k++) {
    const length = Math.hypot(kept, bulge);
    const cos = kept / length;
    const sin = bulge / length;
    if (k > from) beside[k - 1] = length;
    const mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
    diagonal[k] += sin * mixed;
    diagonal[k + 1] -= sin * mixed;
    kept = beside[k] = cos * mixed - beside[k];
    if (k + 1 < to) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    rotateRows(basis[k], basis[k + 1], cos, sin);
  }
}

function* diagonalize(form: Tridiagonal, basis: Float64Array[]): Computation<void> {
  const { diagonal, beside } = form;
  // The entries were scaled to at most 1, which sets the floor among eigenvalues that are all but 0.
  const isJoined = (k: number): boolean =>
    Math.abs(beside[k]) > (Number.EPSILON / 2) * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]) + 0.01);
  const pacer = new Pacer();
  for (let to = basis.length - 1; to > 0;) {
    let from = to;
    while (from > 0 && isJoined(from - 1)) from--;
    if (from === to) to--;
    else chaseBulge(form, basis, from, to);
    if (pacer.isDue(2 * (to - from + 1) * basis.length)) yield;
  }
}

function largestItem(row: ArrayLike<number>): number {
  let largest = 0;
  for (let j = 0; j < row.length; j++) if (Math.abs(row[j]) > Math.abs(largest)) largest = row[j];
  return largest;
}

/** The entries must be finite. */
export function* symmetricEigen(matrix: Matrix): Computation<Eigensystem> {
  const scale = Math.abs(largestItem(matrix.map(largestItem))) || 1;
  const rows: Float64Array[] = [];
  const pacer = new Pacer();
  for (const row of matrix) {
    rows.push(new Float64Array(row).map((entry) => entry / scale));
    if (pacer.isDue(20 * row.length)) yield;
  }
  const form = yield* tridiagonalize(rows);
  const basis = yield* multiplyReflectors(rows);
  yield* diagonalize(form, basis);
  for (const row of basis) if (largestItem(row) < 0) for (let j = 0; j < row.length; j++) row[j] = -row[j];
  const order = basis.map((_, i) => i).sort((i, j) => form.diagonal[j] - form.diagonal[i]);
  return { values: Float64Array.from(order, (i) => scale * form.diagonal[i]), vectors: order.map((i) => basis[i]) };
}
