/** The Legendre polynomials of degree 0 to `degree` at x, scaled to a mean square of 1 on [-1, 1]. */
export function legendreValues(x: number, degree: number): number[] {
  const values = [1, x];
  for (let n = 2; n <= degree; n++) values.push(((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n);
  return values.map((value, n) => value * Math.sqrt(2 * n + 1));
}
