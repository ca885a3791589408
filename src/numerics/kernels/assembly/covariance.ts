// The usual case of linalg/covariance.ts, with the same results. It declines whatever needs a message or special care.

/** Nearer to ±1, a correlation may be a perfect one that scaling has rounded. */
const STRONGEST = 1 - 1e-12;

function place(matrix: usize, size: i32, row: i32, column: i32): usize {
  return matrix + 8 * (row * size + column);
}

function isSemidefinite(matrix: usize, factor: usize, size: i32, rounding: f64): bool {
  for (let i = 0; i < size; i++) {
    const row = place(factor, size, i, 0);
    for (let j = 0; j <= i; j++) {
      const other = place(factor, size, j, 0);
      let rest = load<f64>(place(matrix, size, i, j));
      for (let k = 0; k < j; k++) rest -= load<f64>(row + 8 * k) * load<f64>(other + 8 * k);
      if (j === i && !(rest + rounding > 0)) return false;
      store<f64>(row + 8 * j, j < i ? rest / load<f64>(other + 8 * j) : Math.sqrt(rest + rounding));
    }
  }
  return true;
}

/** At `deviations` is a row of f64 to fill, then the covariances, which become correlations, then as much free room. */
export function splitCovariance(deviations: usize, size: i32, rounding: f64): bool {
  const matrix = deviations + 8 * size;
  for (let i = 0; i < size; i++) {
    const deviation = Math.sqrt(load<f64>(place(matrix, size, i, i)));
    if (!(deviation > 0)) return false;
    store<f64>(deviations + 8 * i, deviation);
    store<f64>(place(matrix, size, i, i), 1);
    for (let j = 0; j < i; j++) {
      const below = load<f64>(place(matrix, size, i, j)) / deviation / load<f64>(deviations + 8 * j);
      const above = load<f64>(place(matrix, size, j, i)) / deviation / load<f64>(deviations + 8 * j);
      const rho = (below + above) / 2;
      if (!(Math.abs(below - above) <= rounding && Math.abs(rho) < STRONGEST)) return false;
      store<f64>(place(matrix, size, i, j), rho);
      store<f64>(place(matrix, size, j, i), rho);
    }
  }
  return isSemidefinite(matrix, place(matrix, size, size, 0), size, rounding);
}
