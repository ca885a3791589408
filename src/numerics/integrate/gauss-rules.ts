// Gauss rules of 1 to 512 points: Newton's method on the three-term recurrences, from Tricomi's asymptotic zeros.
// Nodes are right to a few units in the last place of their size or of 1, and weights to about 1e-13 of themselves.
// The largest take several milliseconds to make, so each is kept.

/** Nodes rise. The arrays are shared: never write to them. */
export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export interface WeightedRule extends GaussRule {
  /** Each weight over the weight function at its node. These stay in range where the weights underflow. */
  readonly adjustedWeights: Float64Array;
}

export const MAX_GAUSS_POINTS = 512;

/** A function's value and slope. */
type Tangent = (x: number) => readonly [value: number, slope: number];

/** The zero near a guess, and the slope there. */
function polish(tangent: Tangent, guess: number): { zero: number; slope: number } {
  let zero = guess;
  for (let round = 0; ; round++) {
    const [value, slope] = tangent(zero);
    const step = value / slope;
    zero -= step;
    if (Math.abs(step) <= 1e-15 * Math.abs(zero) || round === 5) return { zero, slope };
  }
}

/** cos(θ/2) where θ − sin θ = area: the semicircle law that spaces Hermite's and Laguerre's zeros. */
function semicircleQuantile(area: number): number {
  let angle = Math.cbrt(6 * area);
  for (let round = 0; round < 4; round++) angle -= (angle - Math.sin(angle) - area) / (1 - Math.cos(angle));
  return Math.cos(angle / 2);
}

function remembered<Rule>(make: (n: number) => Rule): (n: number) => Rule {
  const rules: Rule[] = [];
  return (n) => (rules[n] ??= make(n));
}

/** Pₙ(1 − gap), by differences, which keep their accuracy near the end of the interval. */
function legendreTangent(n: number, gap: number): [number, number] {
  let value = 1;
  let rise = 0;
  for (let k = 0; k < n; k++) {
    rise = (k * rise - (2 * k + 1) * gap * value) / (k + 1);
    value += rise;
  }
  return [value, (n * (rise - gap * value)) / (gap * (2 - gap))];
}

/** For ∫f(x)dx over [−1, 1]. */
export const gaussLegendre = remembered((n): GaussRule => {
  const [nodes, weights] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 0; 2 * k < n; k++) {
    const guess = 1 - (1 - (n - 1) / (8 * n ** 3)) * Math.cos((Math.PI * (4 * k + 3)) / (4 * n + 2));
    const { zero: gap, slope } = polish((at) => legendreTangent(n, at), guess);
    nodes[k] = gap - 1;
    nodes[n - 1 - k] = 2 * k + 1 === n ? 0 : 1 - gap;
    weights[k] = weights[n - 1 - k] = 2 / (gap * (2 - gap) * slope * slope);
  }
  return { nodes, weights };
});

/** The orthonormal Heₙ(x), times exp(−x²/4) so that it neither overflows nor bends near its zeros. */
function hermiteTangent(n: number, x: number): [number, number] {
  let previous = 0;
  let value = Math.exp((-x * x) / 4);
  for (let k = 0, root = 0; k < n; k++) {
    const nextRoot = Math.sqrt(k + 1);
    const next = (x * value - root * previous) / nextRoot;
    previous = value;
    value = next;
    root = nextRoot;
  }
  return [value, Math.sqrt(n) * previous - (x / 2) * value];
}

/** For E f(Z), Z standard normal: the weight function is the normal density, and the weights add up to 1. */
export const gaussHermite = remembered((n): WeightedRule => {
  const [nodes, weights, adjustedWeights] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let k = 0; 2 * k < n; k++) {
    const guess =
      2 * k + 1 === n ? 0 : Math.sqrt(4 * n + 2) * semicircleQuantile((Math.PI * (4 * k + 3)) / (2 * n + 1));
    const { zero, slope } = polish((x) => hermiteTangent(n, x), guess);
    nodes[k] = -zero;
    nodes[n - 1 - k] = zero;
    weights[k] = weights[n - 1 - k] = Math.exp((-zero * zero) / 2) / (slope * slope);
    adjustedWeights[k] = adjustedWeights[n - 1 - k] = Math.sqrt(2 * Math.PI) / (slope * slope);
  }
  return { nodes, weights, adjustedWeights };
});

/** Lₙ(x)·exp(−x/2), by differences. The factor goes in by halves, since it can be below the smallest double. */
function laguerreTangent(n: number, x: number): [number, number] {
  const damping = Math.exp(-x / 4);
  let value = damping;
  let rise = 0;
  for (let k = 0; k < n; k++) {
    rise = (k * rise - x * value) / (k + 1);
    value += rise;
  }
  return [damping * value, damping * ((n * rise) / x - value / 2)];
}

/** For ∫exp(−x)·f(x)dx over [0, ∞). */
export const gaussLaguerre = remembered((n): WeightedRule => {
  const [nodes, weights, adjustedWeights] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let k = 0; k < n; k++) {
    const guess = (4 * n + 2) * semicircleQuantile((Math.PI * (4 * (n - k) - 1)) / (4 * n + 2)) ** 2;
    const { zero, slope } = polish((x) => laguerreTangent(n, x), guess);
    nodes[k] = zero;
    adjustedWeights[k] = 1 / (zero * slope * slope);
    weights[k] = adjustedWeights[k] * Math.exp(-zero);
  }
  return { nodes, weights, adjustedWeights };
});
