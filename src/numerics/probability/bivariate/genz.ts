// The bivariate normal distribution by Genz's (2004) form of Drezner and Wesolowsky's method: Gauss-Legendre quadrature
// of the density over the correlation, from 0 or from ±1. The absolute error is under 1e-15; the relative error of a
// small result is not bounded.
import { gaussLegendre } from "../../integrate/gauss-rules";
import { SQRT_TWO_PI, normalCdf, normalInterval } from "../../special/normal";
import { quickExp } from "../../special/quick-exp";

const STRONG_CORRELATION = 0.925;

/** The points needed for each twentieth of |rho|. */
const POINTS = [4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 11, 11, 12, 13, 15, 17, 19];

/** 2π times the change from correlation 0. Genz's angle θ is replaced by t = tan(θ/2), which needs no sines. */
function changeFromIndependence(x: number, y: number, rho: number, spread: number): number {
  const { nodes, weights } = gaussLegendre(POINTS[(Math.abs(rho) * 20) | 0]);
  const half = rho / (2 + 2 * spread);
  const cross = 2 * x * y;
  const squares = (x * x + y * y) / 2;
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const t = half + half * nodes[i];
    const plus = 1 + t * t;
    const minus = 1 - t * t;
    sum += (weights[i] / plus) * quickExp((plus * (cross * t - squares * plus)) / (minus * minus));
  }
  return 2 * half * sum;
}

/**
 * 2π times the shortfall from correlation 1, as an integral over s = √(1 − r²). The factor exp(−gap²/2s²) is too sharp
 * for quadrature, so it is integrated exactly against three terms of the other factor's series.
 */
function shortfallFromPerfect(x: number, y: number, spread: number): number {
  const gap = Math.abs(x - y);
  const gap2 = gap * gap;
  const spread2 = spread * spread;
  const product = x * y;
  const exponent = -(gap2 / spread2 + product) / 2;
  if (exponent < -42) return 0;
  const second = (4 - product) / 8;
  const fourth = (second * (12 - product)) / 16;
  const constant = 1 - (gap2 * (second - (fourth * gap2) / 5)) / 3;
  const atEnd = constant + spread2 * (second / 3 + (fourth * (spread2 - gap2 / 3)) / 5);
  const exact =
    spread * quickExp(exponent) * atEnd -
    Math.exp(-product / 2) * SQRT_TWO_PI * normalCdf(-gap / spread) * gap * constant;
  const { nodes, weights } = gaussLegendre(spread > 0.2 ? 24 : 16);
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const s2 = (spread2 * (1 + nodes[i]) * (1 + nodes[i])) / 4;
    const r = Math.sqrt(1 - s2);
    const smooth = quickExp((-product * s2) / (2 * (1 + r) * (1 + r))) / r;
    sum += weights[i] * quickExp(-(gap2 / s2 + product) / 2) * (smooth - 1 - s2 * (second + fourth * s2));
  }
  return exact + (sum * spread) / 2;
}

/** Beyond this a limit changes the result by under 1e-18. */
const FAR = 9;

/** P(X ≤ x, Y ≤ y), where spread is √(1 − rho²). */
export function genzBivariate(x: number, y: number, rho: number, spread: number): number {
  if (x < -FAR || y < -FAR) return 0;
  if (x > FAR || y > FAR) return normalCdf(Math.min(x, y));
  if (Math.abs(rho) < STRONG_CORRELATION) {
    const p = normalCdf(x) * normalCdf(y) + changeFromIndependence(x, y, rho, spread) / (2 * Math.PI);
    return Math.min(1, Math.max(0, p));
  }
  const shortfall = spread > 0 ? shortfallFromPerfect(x, rho > 0 ? y : -y, spread) / (2 * Math.PI) : 0;
  return Math.max(0, rho > 0 ? normalCdf(Math.min(x, y)) - shortfall : normalInterval(-y, x) + shortfall);
}
