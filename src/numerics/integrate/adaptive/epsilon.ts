// Wynn's epsilon algorithm, which sums a series whose terms are a few geometric sequences, with or without polynomial
// factors. That is what the integrals over successive halves form beside an algebraic or logarithmic singularity.

/** The sum of the terms still to come. The error is the spread of the steadiest column's last three entries. */
export function remainingSum(terms: readonly number[]): { value: number; error: number } {
  const scale = Math.abs(terms[terms.length - 1]) || 1;
  // Partial sums counted back from the last, which keeps them small and exact.
  let column = [0];
  for (let i = terms.length - 1; i >= 0; i--) column.unshift(column[0] - terms[i] / scale);
  let before = column.map(() => 0);
  let best = { value: 0, error: Infinity };
  for (let order = 1; column.length > 3; order++) {
    const [last, earlier] = [column, before];
    [before, column] = [last, last.slice(1).map((entry, i) => earlier[i + 1] + 1 / (entry - last[i]))];
    if (order % 2 === 1) continue;
    const [a, b, c] = column.slice(-3);
    const error = scale * (Math.abs(c - b) + Math.abs(c - a));
    if (error < best.error) best = { value: scale * c, error };
  }
  return best;
}
