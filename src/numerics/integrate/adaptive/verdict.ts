// Why a subdivision ended short of its tolerance, in words that give the remedy.
import { type Box, canHalve, middle } from "./box";
import type { Subdivision } from "./subdivision";

export const ROUNDING_ADVICE =
  "The error left is rounding, so the tolerance is out of reach. If the integral may be 0, set abstol; otherwise loosen reltol.";

function describePlace({ lower, upper }: Box): string {
  const coordinates = lower.map((low, axis) => {
    const at = middle(low, upper[axis]);
    if (Math.abs(at) > 1e30) return at > 0 ? "infinity" : "-infinity";
    return Math.abs(at) < 1e-30 ? "0" : String(Number(at.toPrecision(6)));
  });
  return `x = ${coordinates.length > 1 ? `(${coordinates.join(", ")})` : coordinates[0]}`;
}

/** Undefined when more evaluations are the remedy. */
export function adviceOn(parts: Subdivision, output: number, allowed: number): string | undefined {
  const settled = parts.worstSettled;
  if (!settled || parts.settledErrors[output] <= allowed) return undefined;
  if (settled.box.lower.some((_, axis) => !canHalve(settled.box, axis))) {
    const place = describePlace(settled.box);
    if (settled.errors[output] === Infinity)
      return `The integral seems to diverge near ${place}. Check f and the limits.`;
    const remedy = settled.box.lower.length > 1 ? "move it to the lower corner and set singular" : "move it to 0";
    return `The integral diverges, or converges too slowly, near ${place}. If it converges there, ${remedy}, or loosen the tolerance.`;
  }
  if (parts.overflowed)
    return "f is too rough for this tolerance: it jumps along a curve, oscillates without end or diverges. Loosen the tolerance, or use QMCINT.";
  return parts.settledErrors[output] < Infinity
    ? ROUNDING_ADVICE
    : "The integral is too large for a number. Rescale f.";
}
