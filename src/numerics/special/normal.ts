// The standard normal distribution, relatively accurate to a few units in the last place in the lower tail.
// Take an upper tail as normalCdf(-x), never as 1 − normalCdf(x).

export const SQRT_TWO_PI = 2.5066282746310007;
export const LOG_SQRT_TWO_PI = 0.9189385332046728;

export function normalPdf(x: number): number {
  if (Math.abs(x) > 39) return 0;
  // exp magnifies the rounding of x² by x²/2, so square a 24-bit head exactly and treat the rest as a correction.
  const head = Math.fround(x);
  const rest = 0.5 * (x - head) * (x + head);
  return (Math.exp(-0.5 * head * head) * (1 - rest * (1 - rest * (0.5 - rest / 6)))) / SQRT_TWO_PI;
}

/** Laplace's continued fraction for the Mills ratio; it needs about (20/x)² terms. */
function millsFraction(x: number): number {
  let tail = x;
  for (let k = Math.ceil(400 / (x * x) + 80 / x + 3); k > 0; k--) tail = x + k / tail;
  return 1 / tail;
}

function slowUpperTail(x: number): number {
  if (x >= 0.5) return normalPdf(x) * millsFraction(x);
  let series = 1;
  for (let k = 25; k > 1; k -= 2) series = 1 + (series * x * x) / k;
  return 0.5 - normalPdf(x) * x * series;
}

const TABLE_END = 8;
const NODES_PER_UNIT = 64;
const TERMS = 9;

/** Taylor coefficients of Φ(−x) about each node: the kth derivative is (−1)ᵏ·Heₖ₋₁(x)·φ(x). */
function tabulateUpperTail(): Float64Array {
  const table = new Float64Array((TABLE_END * NODES_PER_UNIT + 1) * TERMS);
  for (let node = 0; node <= TABLE_END * NODES_PER_UNIT; node++) {
    const x = node / NODES_PER_UNIT;
    table[node * TERMS] = slowUpperTail(x);
    let [previous, hermite, scale] = [0, 1, normalPdf(x)];
    for (let k = 1; k < TERMS; k++) {
      scale /= -k;
      table[node * TERMS + k] = scale * hermite;
      [previous, hermite] = [hermite, x * hermite - (k - 1) * previous];
    }
  }
  return table;
}

const TAYLOR = tabulateUpperTail();

function upperTail(x: number): number {
  if (!(x < TABLE_END)) return x > 39 ? 0 : normalPdf(x) * millsFraction(x);
  const node = (x * NODES_PER_UNIT + 0.5) | 0;
  const h = x - node / NODES_PER_UNIT;
  const h2 = h * h;
  const c = TAYLOR;
  const i = node * TERMS;
  const low = c[i + 1] + h * c[i + 2] + h2 * (c[i + 3] + h * c[i + 4]);
  const high = c[i + 5] + h * c[i + 6] + h2 * (c[i + 7] + h * c[i + 8]);
  return c[i] + h * (low + h2 * h2 * high);
}

export function normalCdf(x: number): number {
  const tail = upperTail(Math.abs(x));
  return x > 0 ? 1 - tail : tail;
}

/** Φ(−x)/φ(x), which stays in range where both underflow. */
export function millsRatio(x: number): number {
  return x >= TABLE_END ? millsFraction(x) : normalCdf(-x) / normalPdf(x);
}

export function logNormalPdf(x: number): number {
  return -0.5 * x * x - LOG_SQRT_TWO_PI;
}

export function logNormalCdf(x: number): number {
  if (x > 0) return Math.log1p(-upperTail(x));
  return x > -TABLE_END ? Math.log(upperTail(-x)) : logNormalPdf(x) + Math.log(millsFraction(-x));
}

/** Whether Φ(upper) − Φ(lower) would lose digits to cancellation. */
function isThin(lower: number, upper: number): boolean {
  return (upper - lower) * (2 + Math.abs(lower + upper)) < 0.5;
}

/** The probability of a thin interval over the density at its middle, by the density's Taylor series. */
function thinWidth(lower: number, upper: number): number {
  const half = (upper - lower) / 2;
  const slope = (half * (lower + upper)) / 2;
  let previous = 0;
  let term = 1;
  let sum = 1;
  for (let k = 1; k <= 12; k++) {
    const next = (slope * term - half * half * previous) / k;
    previous = term;
    term = next;
    if (k % 2 === 0) sum += term / (k + 1);
  }
  return 2 * half * sum;
}

/** P(lower ≤ Z ≤ upper), relatively accurate in either tail and for thin intervals; 0 if upper ≤ lower. */
export function normalInterval(lower: number, upper: number): number {
  if (upper <= lower) return 0;
  if (isThin(lower, upper)) return normalPdf((lower + upper) / 2) * thinWidth(lower, upper);
  return lower > -upper ? normalCdf(-lower) - normalCdf(-upper) : normalCdf(upper) - normalCdf(lower);
}

export function logNormalInterval(lower: number, upper: number): number {
  if (upper <= lower) return -Infinity;
  if (lower > -upper) return logNormalInterval(-upper, -lower);
  if (isThin(lower, upper)) return logNormalPdf((lower + upper) / 2) + Math.log(thinWidth(lower, upper));
  if (upper > 0) return Math.log1p(-upperTail(upper) - upperTail(-lower));
  if (lower === -Infinity) return logNormalCdf(upper);
  const share = (Math.exp(0.5 * (upper - lower) * (upper + lower)) * millsRatio(-lower)) / millsRatio(-upper);
  return logNormalCdf(upper) + Math.log1p(-share);
}
