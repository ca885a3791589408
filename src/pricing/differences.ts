// Five-point finite differences, for Greeks that have no formula. The value is that of the fourth-order rule, and its
// gap to the second-order rule on the same points stands as the bound on its bias.

export interface Stencil {
  readonly order: 1 | 2;
  /** Weights of the changes from the unbumped value, one a bump. */
  readonly weights: readonly number[];
  readonly biasWeights: readonly number[];
}

/** Bumps, in steps. */
export const BOTH_WAYS = [-2, -1, 1, 2];
export const UPWARDS = [1, 2, 3, 4];

const twelfths = (order: 1 | 2, weights: number[], biasWeights: number[]): Stencil => ({
  order,
  weights: weights.map((weight) => weight / 12),
  biasWeights: biasWeights.map((weight) => weight / 12),
});

export const SLOPE = twelfths(1, [1, -8, 8, -1], [1, -2, 2, -1]);
export const CURVATURE = twelfths(2, [-1, 16, 16, -1], [-1, 4, 4, -1]);
export const UPWARD_SLOPE = twelfths(1, [48, -36, 16, -3], [24, -30, 16, -3]);

export interface Bounded {
  readonly value: number;
  readonly error: number;
}

/** A derivative from values that each have an error of their own. */
export function differentiate(stencil: Stencil, step: number, centre: Bounded, bumped: readonly Bounded[]): Bounded {
  let [value, bias, noise] = [0, 0, 0];
  bumped.forEach((point, i) => {
    value += stencil.weights[i] * (point.value - centre.value);
    bias += stencil.biasWeights[i] * (point.value - centre.value);
    noise += Math.abs(stencil.weights[i]) * (point.error + (stencil.order - 1) * centre.error);
  });
  const scale = step ** stencil.order;
  return { value: value / scale, error: (Math.abs(bias) + noise) / scale };
}
