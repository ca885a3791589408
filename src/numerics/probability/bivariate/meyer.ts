// The bivariate normal distribution by Meyer (2013), "Recursive numerical evaluation of the cumulative bivariate normal
// distribution": two values on the diagonal x = y, each by a Taylor series about 0. The absolute error is about 1e-15;
// the relative error of a small result is not bounded.
import { normalCdf, normalInterval } from "../../special/normal";
import { residual } from "../exact/link";

const ROOT_HALF_PI = Math.sqrt(Math.PI / 2);

/** The sum of Meyer's dₖ, (2) to (10), at x = −h. It goes in pairs, since the signs alternate. */
function taylorSum(h: number, q: number, first: number): number {
  const radius2 = h * h + q * q;
  const gap = (2 * q * q) / radius2;
  const spread = (2 * h * q) / radius2;
  let aEven = gap * ROOT_HALF_PI * h;
  let bEven = -spread * ROOT_HALF_PI * h;
  let aOdd = -gap * h * q;
  let bOdd = spread * h * h;
  let dEven = first;
  let dOdd = aEven + bEven;
  let sum = dEven + dOdd;
  for (let k = 2; k < radius2 || Math.abs(dEven) + Math.abs(dOdd) > 1e-17 * (1 + Math.abs(sum)); k += 2) {
    dEven = (aOdd + bOdd + radius2 * dEven) / k;
    aEven *= (q * q) / k;
    bEven *= (h * h) / k;
    dOdd = (aEven + bEven + radius2 * dOdd) / (k + 1);
    aOdd *= (q * q) / (k + 1);
    bOdd *= (h * h) / (k + 1);
    sum += dEven + dOdd;
  }
  return sum;
}

/** Φ₂(−h, −h; ϱ) for 0 ≤ q ≤ h, where q/h = √((1 − ϱ)/(1 + ϱ)), held within the bounds of Meyer's (1). */
function diagonal(h: number, q: number): number {
  const product = normalCdf(-h) * normalCdf(-q);
  const ratio = q / h;
  const upper = 2 / (1 + ratio * ratio);
  const lower = 2 - (4 / Math.PI) * Math.atan(ratio);
  if (product * (upper - lower) < 5e-17) return product * upper;
  const series = taylorSum(h, q, (Math.PI / 2) * (upper - lower));
  const below = (Math.exp(-(h * h + q * q) / 2) * series) / (2 * Math.PI);
  return Math.max(product * lower, product * upper - Math.max(0, below));
}

/** P(Z₁ > h, Z₂ > Z₁·q/h) for independent normals and h ≥ 0, by (12) and (18). */
function wedge(h: number, q: number): number {
  if (q < 0) return normalCdf(-h) - wedge(h, -q);
  return q > h ? normalCdf(-h) * normalCdf(-q) - diagonal(q, h) / 2 : diagonal(h, q) / 2;
}

/** Beyond this a limit changes the result by less than the smallest double. */
const FAR = 40;

/** P(X ≤ x, Y ≤ y), where spread is √(1 − rho²). */
export function meyerBivariate(x: number, y: number, rho: number, spread: number): number {
  if (spread === 0 && rho < 0) return normalInterval(-y, x);
  if (spread === 0 || Math.max(Math.abs(x), Math.abs(y)) > FAR) return normalCdf(Math.min(x, y));
  if (Math.abs(x) + Math.abs(y) < 1e-17) return Math.atan2(spread, -rho) / (2 * Math.PI);
  const part = (own: number, other: number): number =>
    (own > 0 ? -1 : 1) * wedge(Math.abs(own), -residual(other, own, rho, spread) / spread);
  return Math.min(1, Math.max(0, part(x, y) + part(y, x) + (x > 0 && y > 0 ? 1 : 0)));
}
