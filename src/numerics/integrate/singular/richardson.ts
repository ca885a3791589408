// Linear extrapolation of estimates made with a length h that halves each time, when the powers of h are known.

/**
 * Weights on the last `exponents.length + 1` estimates, oldest first, that cancel each h^exponent in their error.
 * An exponent given twice cancels h^exponent·ln h as well.
 */
export function richardsonWeights(exponents: readonly number[]): number[] {
  return exponents.reduce(
    (weights, exponent) => {
      const step = 1 / Math.expm1(exponent * Math.LN2);
      return [...weights, 0].map((weight, i) => (1 + step) * (weights[i - 1] ?? 0) - step * weight);
    },
    [1],
  );
}

/** The extrapolated value from the estimates up to `last`, with as many of the exponents as they allow. */
export function extrapolate(estimates: readonly number[], last: number, exponents: readonly number[]): number {
  const weights = richardsonWeights(exponents.slice(0, last));
  const first = last + 1 - weights.length;
  // Taken about the last estimate, so that large weights multiply only small differences.
  return weights.reduce((sum, weight, i) => sum + weight * (estimates[first + i] - estimates[last]), estimates[last]);
}
