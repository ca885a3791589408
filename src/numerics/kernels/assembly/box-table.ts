// The table of f64 in which a box is planned. The caller fills its limits and correlations, and may read the pivots.

/** Each row is as long as the box. The correlations and then the loadings take a row a variable. */
export const enum Row {
  Lower,
  Upper,
  Pivot,
  /** The box's own pivots, kept while its failures are planned. */
  DirectPivot,
  From,
  To,
  Variance,
  Expected,
  Mean,
  Members,
  Ranking,
  Matrices,
}

export const FIRST_MATRIX_ROW: i32 = Row.Matrices;

let table: usize = 0;
export let size = 0;

export function openTable(address: usize, variables: i32): void {
  table = address;
  size = variables;
}

/** The first aligned address after the table. */
export function tableEnd(): usize {
  return (table + 8 * size * (Row.Matrices + 2 * size) + 63) & ~63;
}

export function get(row: i32, index: i32): f64 {
  return load<f64>(table + 8 * (row * size + index));
}

export function set(row: i32, index: i32, value: f64): void {
  store<f64>(table + 8 * (row * size + index), value);
}

export function loadingsOf(variable: i32): i32 {
  return Row.Matrices + size + variable;
}
