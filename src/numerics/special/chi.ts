// The scale S = √(χ²/df) that turns a normal variable into a t variable, for any real df > 0.
// It is handled as ln S, since for a small df most of its mass lies below the smallest double.
import { logGammaDensity, logGammaTail } from "./gamma";
import { normalQuantile } from "./normal-quantile";

/** The log density of ln S. */
export function logChiScaleDensity(logScale: number, df: number): number {
  return Math.LN2 + logGammaDensity(2 * logScale, df / 2);
}

/** A first ln S²: Wilson and Hilferty's cube, or the leading power of the lower tail where that is larger. */
function guessLogSquare(p: number, shape: number): number {
  const cubeRoot = normalQuantile(p) / (3 * Math.sqrt(shape)) - 1 / (9 * shape);
  const power = (Math.log(p * shape) - logGammaDensity(0, shape)) / shape - 1;
  return cubeRoot > -1 ? Math.max(power, 3 * Math.log1p(cubeRoot)) : power;
}

/** ln of the p quantile of S, for 0 < p < 1. Either tail's log is concave in it, so Newton's method is safe. */
export function logChiScaleQuantile(p: number, df: number): number {
  if (df === Infinity) return 0;
  const shape = df / 2;
  const side = p > 0.5 ? "upper" : "lower";
  const target = Math.log(p > 0.5 ? 1 - p : p);
  let y = guessLogSquare(p, shape);
  for (let count = 0; count < 60; count++) {
    const tail = logGammaTail(y, shape, side);
    const step = (tail - target) * Math.exp(tail - logGammaDensity(y, shape));
    if (!Number.isFinite(step)) break;
    // The upper tail falls doubly exponentially, so a long step into it would take many to undo.
    y += side === "upper" ? Math.min(step, Math.max(1, -y)) : -step;
    if (Math.abs(tail - target) < 1e-9) break;
  }
  return y / 2;
}

/** The p quantile of S, for 0 < p < 1. It underflows to 0 for a small df. */
export function chiScaleQuantile(p: number, df: number): number {
  return Math.exp(logChiScaleQuantile(p, df));
}
