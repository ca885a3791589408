export type Vector = ArrayLike<number>;

/** Rows of numbers: plain arrays and typed arrays both serve. */
export type Matrix = readonly Vector[];

export function zeros(rows: number, columns: number): Float64Array[] {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

/** The dot product of the first `length` items. Four running sums keep the processor's adders busy. */
export function dot(a: Vector, b: Vector, length = a.length): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < length; i++) s0 += a[i] * b[i];
  return s0 + s1 + (s2 + s3);
}

const POOL_BYTES = 32_768;
let pool = new ArrayBuffer(0);
let poolUsed = 0;

/** Zeros for short-lived work. Small ones share a buffer, since making one each costs more than a small problem does. */
export function pooled(length: number): Float64Array {
  const bytes = 8 * length;
  if (bytes > POOL_BYTES / 8) return new Float64Array(length);
  if (poolUsed + bytes > pool.byteLength) [pool, poolUsed] = [new ArrayBuffer(POOL_BYTES), 0];
  poolUsed += bytes;
  return new Float64Array(pool, poolUsed - bytes, length);
}

export function pooledCopy(values: Vector): Float64Array {
  const copy = pooled(values.length);
  copy.set(values);
  return copy;
}

export function pooledRows(rows: number, columns: number): Float64Array[] {
  const matrix: Float64Array[] = [];
  for (let i = 0; i < rows; i++) matrix.push(pooled(columns));
  return matrix;
}
