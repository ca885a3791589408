// P(X ≤ x, Y ≤ y) for standard normals with any correlation in [−1, 1]: Genz's quadrature, which is faster than
// Meyer's series, while the corner (x, y) is near the centre, and positive integrands beyond.
import {
  logNormalCdf,
  logNormalInterval,
  logNormalPdf,
  normalCdf,
  normalInterval,
  normalPdf,
  stripRatio,
} from "../special/normal";
import { genzBivariate } from "./bivariate/genz";
import { cornerShare, edgesRunTogether, sharpWedge } from "./bivariate/tail";
import { FARTHEST_LIMIT } from "./exact/interval";
import { residual, spreadOf } from "./exact/link";

/** From this squared distance of the corner, the tail's rule is about as quick as Genz's. */
const FAR_CORNER = 12.5;

/** Below this correlation the wedge is sharp enough for its own rule. */
const SHARP = -0.6;

/** For relative errors of a rounding, and of 1e-12. */
const FULL_DEPTH = 42;
const AMPLE_DEPTH = 32;

/** Whether the two wedges of `cornerShare` would cancel. */
function isSharp(h: number, qh: number, qk: number, rho: number, spread: number): boolean {
  return rho < SHARP && h > 0 && spread * h < 0.1 && Math.abs(qh) < 3 && Math.abs(qk) < 3 && !edgesRunTogether(qh, qk);
}

/** Absolute error under 1e-15, and relative error under 1e-10 down to 1e-300. */
export function bivariateNormalCdf(x: number, y: number, rho: number): number {
  const h = -Math.min(x, y);
  const k = -Math.max(x, y);
  const spread = spreadOf(rho);
  if (spread === 0 && rho < 0) return normalInterval(h, -k);
  if (spread === 0 || h > 40 || k < -40) return normalCdf(-h);
  const qh = residual(k, h, rho, spread) / spread;
  const radius2 = h * h + qh * qh;
  if (radius2 < FAR_CORNER) {
    const p = genzBivariate(x, y, rho, spread);
    if (p > 1e-5) return p;
  }
  const qk = residual(h, k, rho, spread) / spread;
  if (radius2 < FAR_CORNER / 2 || isSharp(h, qh, qk, rho, spread))
    return normalPdf(h) * sharpWedge(h, qh, spread / -rho);
  const rest = qh < 0 ? normalInterval(h, qk < 0 ? -k : Infinity) : 0;
  // Beside a large rest, the corner needs few digits or none.
  const depth = rest > 1e-3 ? AMPLE_DEPTH + 6 - radius2 / 2 : AMPLE_DEPTH;
  return depth > 0 ? rest + normalPdf(h) * normalPdf(qh) * cornerShare(h, k, qh, qk, depth) : rest;
}

/** The logarithm, which holds below the smallest double. Its error is about 2e-14, plus a few of its own roundings. */
export function logBivariateNormalCdf(x: number, y: number, rho: number, spread = spreadOf(rho)): number {
  const h = -Math.min(x, y);
  const k = -Math.max(x, y);
  if (spread === 0 && rho < 0) return logNormalInterval(h, -k);
  if (spread === 0 || h > FARTHEST_LIMIT || k < -FARTHEST_LIMIT) return logNormalCdf(-h);
  const qh = residual(k, h, rho, spread) / spread;
  const qk = residual(h, k, rho, spread) / spread;
  const radius2 = h * h + qh * qh;
  // With a negative correlation, Genz's sum starts to cancel sooner.
  const isNear = radius2 < (rho < 0 ? FAR_CORNER / 2 : FAR_CORNER);
  if (isNear) {
    const p = genzBivariate(x, y, rho, spread);
    if (p > 0.01 || rho >= SHARP) return Math.log(p);
  }
  if (isNear || isSharp(h, qh, qk, rho, spread)) return logNormalPdf(h) + Math.log(sharpWedge(h, qh, spread / -rho));
  const logDensity = logNormalPdf(h) + logNormalPdf(qh);
  // So far out, the share is lost in the rounding of the density's logarithm.
  if (qh >= 0) return logDensity < -1e20 ? logDensity : logDensity + Math.log(cornerShare(h, k, qh, qk, FULL_DEPTH));
  const end = qk < 0 ? -k : Infinity;
  const logRest = logNormalInterval(h, end);
  if (logRest < -1e20 || qh < -40) return logRest;
  // Far out, a difference of logarithms would lose the ratio to their rounding.
  const ratio = h > 0 ? normalPdf(qh) / stripRatio(h, end - h) : Math.exp(logDensity - logRest);
  return logRest + Math.log1p(ratio * cornerShare(h, k, qh, qk, FULL_DEPTH));
}
