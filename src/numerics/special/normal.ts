// The standard normal distribution, relatively accurate to a few units in the last place in the lower tail.
// Take an upper tail as normalCdf(-x), never as 1 − normalCdf(x).
import { quickExp } from "./quick-exp";

export const SQRT_TWO_PI = 2.5066282746310007;
export const LOG_SQRT_TWO_PI = 0.9189385332046728;

export function normalPdf(x: number): number {
  if (Math.abs(x) > 39) return 0;
  // exp magnifies the rounding of x² by x²/2, so square a 24-bit head exactly and treat the rest as a correction.
  const head = Math.fround(x);
  const rest = 0.5 * (x - head) * (x + head);
  const exponent = -0.5 * head * head;
  return (
    ((exponent > -48 ? quickExp(exponent) : Math.exp(exponent)) * (1 - rest * (1 - rest * (0.5 - rest / 6)))) /
    SQRT_TWO_PI
  );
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
function isThin(lower: number, upper: number, width: number): boolean {
  return width * (2 + Math.abs(lower + upper)) < 1;
}

/** The mean density on a thin interval over the density at its middle, by the density's Taylor series. */
function thinShape(middle: number, half: number): number {
  const slope = half * middle;
  let previous = 0;
  let term = 1;
  let sum = 1;
  for (let k = 1; k < 20 && Math.abs(term) + Math.abs(previous) > 1e-16; k += 2) {
    previous = (slope * term - half * half * previous) / k;
    term = (slope * previous - half * half * term) / (k + 1);
    sum += term / (k + 2);
  }
  return sum;
}

/**
 * P(lower ≤ Z ≤ upper), relatively accurate in either tail and for thin intervals; 0 if it is empty.
 * Pass the `width` where shifting or scaling the limits has rounded their difference away.
 */
export function normalInterval(lower: number, upper: number, width = upper - lower): number {
  if (width <= 0 || lower === Infinity || upper === -Infinity) return 0;
  if (isThin(lower, upper, width)) {
    const middle = (lower + upper) / 2;
    return normalPdf(middle) * width * thinShape(middle, width / 2);
  }
  return lower > -upper ? normalCdf(-lower) - normalCdf(-upper) : normalCdf(upper) - normalCdf(lower);
}

/** P(x ≤ Z ≤ x + width)/φ(x), for x above −30. It stays in range where both underflow. */
export function stripRatio(x: number, width: number): number {
  const middle = x + width / 2;
  if (isThin(x, x + width, width)) return Math.exp((-width * (x + middle)) / 4) * width * thinShape(middle, width / 2);
  if (x + width < TABLE_END || x < 0) return normalInterval(x, x + width, width) / normalPdf(x);
  const fall = Math.exp(-width * middle);
  return millsRatio(x) - (fall > 0 ? fall * millsRatio(x + width) : 0);
}

export function logNormalInterval(lower: number, upper: number, width = upper - lower): number {
  if (width <= 0 || lower === Infinity || upper === -Infinity) return -Infinity;
  if (lower > -upper) return logNormalInterval(-upper, -lower, width);
  if (isThin(lower, upper, width)) {
    const middle = (lower + upper) / 2;
    return logNormalPdf(middle) + Math.log(width * thinShape(middle, width / 2));
  }
  if (upper > 0) return Math.log1p(-upperTail(upper) - upperTail(-lower));
  if (lower > -TABLE_END) return Math.log(upperTail(-upper) - upperTail(-lower));
  return lower === -Infinity ? logNormalCdf(upper) : logNormalPdf(upper) + Math.log(stripRatio(-upper, width));
}
