// Why a subdivision ended short of its tolerance, in words that give the remedy.
import { numberInMessage } from "../known-integrand";
import { type Box, canHalve, middle } from "./box";
import type { Subdivision } from "./subdivision";

export const ROUNDING_ADVICE =
  "The error left is rounding, so the tolerance is out of reach. If the integral may be 0, set abstol; otherwise loosen reltol.";

function describePlace({ lower, upper }: Box): string {
  const coordinates = lower.map((low, axis) => {
    const at = middle(low, upper[axis]);
    if (Math.abs(at) > 1e29) return at > 0 ? "infinity" : "-infinity";
    return low <= 0 && upper[axis] >= 0 && upper[axis] - low < 1e-8 ? "0" : numberInMessage(at);
  });
  return `x = ${coordinates.length > 1 ? `(${coordinates.join(", ")})` : coordinates[0]}`;
}

/** Undefined when more evaluations are the remedy. */
export function adviceOn(parts: Subdivision, output: number, allowed: number): string | undefined {
  const settled = parts.worstSettled;
  if (!settled || parts.settledErrors[output] <= allowed) return undefined;
  const place = describePlace(settled.box);
  const isStuck =
    settled.errors[output] === Infinity || settled.box.lower.some((_, axis) => !canHalve(settled.box, axis));
  if (isStuck && place.includes("infinity"))
    return `The integral diverges, or f oscillates or fades too slowly, towards ${place}. Check f, or use finite limits.`;
  if (settled.errors[output] === Infinity) {
    const otherwise =
      settled.box.lower.length > 1 ? ", or set singular for a strong singularity at the lower corner" : "";
    return `The integral seems to diverge, or to overflow, near ${place}. Check f and the limits${otherwise}. If only a part of f overflows, write f as EXP of a sum of LN and GAMMALN terms.`;
  }
  if (isStuck) {
    const remedy =
      settled.box.lower.length > 1 ? "put that point at the lower corner and set singular" : "shift that point to 0";
    return `The integral diverges, or converges too slowly, near ${place}. If it converges, ${remedy}, or loosen the tolerance.`;
  }
  if (parts.overflowed)
    return "f needs too many pieces at this tolerance: it jumps along a curve, oscillates fast or has too many variables. Loosen the tolerance, or use QMCINT.";
  return ROUNDING_ADVICE;
}
