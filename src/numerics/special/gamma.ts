// The gamma function in the forms that stay accurate for any shape, however large or small.
import gammaln from "@stdlib/math-base-special-gammaln";
import { LOG_SQRT_TWO_PI, logNormalPdf, millsRatio } from "./normal";

const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** What Stirling's formula leaves out: ln Γ(a) − (a − ½) ln a + a − ln √(2π). */
function stirlingRemainder(a: number): number {
  if (a < 10) return gammaln(a) - (a - 0.5) * Math.log(a) + a - LOG_SQRT_TWO_PI;
  return STIRLING_SERIES.reduceRight((sum, coefficient) => coefficient + sum / (a * a), 0) / a;
}

/** ln of Γ(a + b)/(Γ(a)·aᵇ), which tends to 0 as a grows. */
export function logGammaRatio(a: number, b: number): number {
  if (a < 10) return gammaln(a + b) - gammaln(a) - b * Math.log(a);
  return (a + b - 0.5) * Math.log1p(b / a) - b + stirlingRemainder(a + b) - stirlingRemainder(a);
}

/** eʸ − 1 − y, without the cancellation near 0. */
function expRemainder(y: number): number {
  if (Math.abs(y) > 0.5) return Math.expm1(y) - y;
  let series = 1;
  for (let k = 15; k > 2; k--) series = 1 + (series * y) / k;
  return (series * y * y) / 2;
}

/** The log density of y = ln(G/a), where G is a gamma variable of shape a. */
export function logGammaDensity(y: number, a: number): number {
  return 0.5 * Math.log(a) - LOG_SQRT_TWO_PI - stirlingRemainder(a) - a * expRemainder(y);
}

/** P(G ≤ x) over the density of ln G. */
function lowerSeries(x: number, a: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return sum / a;
}

/** P(G > x) over the density of ln G, by Legendre's continued fraction, for x above a + 1. */
function upperFraction(x: number, a: number): number {
  let denominator = x + 1 - a;
  let step = 1 / denominator;
  let sum = step;
  for (let k = 1; Math.abs(step) > 1e-17 * sum; k++) {
    const carried = (k * (a - k)) / denominator;
    denominator = x + 2 * k + 1 - a + carried;
    step *= -carried / denominator;
    sum += step;
  }
  return sum;
}

/** Above this shape the series are long, and two terms of Temme's uniform expansion are exact to rounding. */
const LARGE_SHAPE = 1e5;

/** The log of the tail on y's side of 0, for |y| up to 0.1. */
function logUniformTail(y: number, a: number): number {
  const distance = Math.sqrt(2 * expRemainder(y));
  const eta = y < 0 ? -distance : distance;
  const higher = 1 / 864 + eta * (1 / 2835 + eta * (-139 / 777600 + eta / 25515));
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * higher));
  const second = -1 / 540 + eta * (-1 / 288 + eta / 378);
  const z = distance * Math.sqrt(a);
  return logNormalPdf(z) + Math.log(millsRatio(z) + ((y < 0 ? -1 : 1) * (first + second / a)) / Math.sqrt(a));
}

/**
 * ln P(ln(G/a) ≤ y), or the log of the upper tail. Both are relatively accurate, except that for a shape far below 1
 * the upper tail short of G = 1 has a relative error of about 1e-16/a.
 */
export function logGammaTail(y: number, a: number, side: "lower" | "upper"): number {
  const x = a * Math.exp(y);
  if (x === Infinity) return side === "lower" ? 0 : -Infinity;
  const isUniform = a > LARGE_SHAPE && Math.abs(y) < 0.1;
  const isLower = isUniform || a > LARGE_SHAPE ? y < 0 : x < a + 1;
  const log = isUniform
    ? logUniformTail(y, a)
    : logGammaDensity(y, a) + Math.log(isLower ? lowerSeries(x, a) : upperFraction(x, a));
  if (isLower === (side === "lower")) return Math.min(0, log);
  return log < -1 ? Math.log1p(-Math.exp(log)) : Math.log(Math.max(0, -Math.expm1(log)));
}
