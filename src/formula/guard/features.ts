// Whether one operation, over the range of its arguments, can do something that a rule's samples would miss.
// The limits are loose on purpose: they need only ensure that the samples notice, and then the null rules take over.
import { type Interval, intervalAbs, intervalQuotient } from "../../numerics/interval";
import type { Operation } from "../operations";

/**
 * `switch`: a kink or jump lies inside. `pole`: a singularity lies inside or on the edge. `sharp`: smooth, but with
 * detail much finer than the range. `undefined` means that there is nothing to miss.
 */
export type Feature = "switch" | "pole" | "sharp" | undefined;

/** The most that a logarithm may vary: a factor of e^24 is a normal density from its peak to 7 deviations. */
export const STEEPEST = 24;
/** How much nearer to a singularity one end of a range may be than the other. */
const LOPSIDED = 200;
const LEVEL = 1.2;
const WIDEST_WAVE = 16;
const WIDEST_RAMP = 8;

export const widthOf = ([low, high]: Interval): number => (low === high ? 0 : high - low);
const straddles = ([low, high]: Interval): boolean => low < 0 && high > 0;
const holdsWholeNumber = ([low, high]: Interval): boolean => Math.floor(low) + 1 < high;
const sharpIf = (condition: boolean): Feature => (condition ? "sharp" : undefined);
const switchIf = (condition: boolean): Feature => (condition ? "switch" : undefined);

/** The range of the distance from an operation's nearest singularity, real or complex, where it has one. */
export function clearance(operation: Operation, a: Interval, b: Interval): Interval | undefined {
  const size = intervalAbs(operation === "divide" ? b : a);
  switch (operation) {
    case "power":
      return b[0] === b[1] && Number.isInteger(b[0]) && b[0] >= 0 ? undefined : size;
    case "divide":
    case "sqrt":
    case "ln":
    case "log10":
      return size;
    case "atan":
    case "asinh":
      return [20 + 20 * size[0], 20 + 20 * size[0] + 400 * widthOf(size)];
    case "asin":
    case "acos":
    case "atanh":
      return [1 - size[1], 1 - size[0]];
    case "acosh":
      return [a[0] - 1, a[1] - 1];
    case "normalQuantile":
      return [Math.min(a[0], 1 - a[1]), Math.min(0.5, a[1], 1 - a[0])];
    case "tan":
      return fromLattice(a[0] / Math.PI - 0.5, a[1] / Math.PI - 0.5);
    case "gamma":
    case "gammaln":
      return a[0] >= 0 ? a : fromLattice(a[0], a[1]);
    case "atan2": {
      const across = intervalAbs(b);
      return [Math.hypot(size[0], across[0]), 20 * Math.hypot(size[1], across[1])];
    }
    default:
      return undefined;
  }
}

function fromLattice(low: number, high: number): Interval {
  const nearest = Math.max(0, Math.min(low - Math.floor(low), Math.floor(low) + 1 - high));
  return [nearest, Math.min(0.5, nearest + high - low)];
}

/** How far the logarithm of the result varies, for the operations that make peaks. */
export function steepness(operation: Operation, a: Interval, result: Interval): number {
  if (operation === "exp") return widthOf(a);
  if (operation === "sinh" || operation === "cosh") return widthOf(intervalAbs(a));
  if (operation === "normalPdf") return widthOf(intervalAbs(a).map((z) => (z * z) / 2) as [number, number]);
  if (operation !== "power" && operation !== "gamma") return 0;
  const [least, most] = intervalAbs(result);
  return least === most ? 0 : Math.log(most) - Math.log(least);
}

export function switchOf(operation: Operation, a: Interval, b: Interval): Feature {
  switch (operation) {
    case "abs":
    case "sign":
      return switchIf(straddles(a));
    case "less":
    case "min":
    case "max":
      return switchIf(a[0] < b[1] && b[0] < a[1]);
    case "floor":
      return switchIf(holdsWholeNumber(a));
    case "mod":
      return switchIf(holdsWholeNumber(intervalQuotient(a, b)));
    case "atan2":
      return switchIf(straddles(a) && b[0] < 0);
    default:
      return undefined;
  }
}

/**
 * On an infinite range a distance varies without bound, so it is judged against its range on the first stretch,
 * `nearby`: it must not come much closer later, nor be level now and begin to grow only on some larger scale.
 */
function isLopsided([least, most]: Interval, nearby?: Interval): boolean {
  if (!nearby) return LOPSIDED * least < most;
  return LOPSIDED * least < nearby[0] || (nearby[1] < LEVEL * nearby[0] && LOPSIDED * nearby[1] < most);
}

export function featureOf(operation: Operation, a: Interval, b: Interval, gap?: Interval, nearby?: Interval): Feature {
  if (gap && gap[0] <= 0) return "pole";
  if (gap && isLopsided(gap, nearby)) return switchOf(operation, a, b) ?? "sharp";
  switch (operation) {
    case "sin":
    case "cos":
      return sharpIf(widthOf(a) > WIDEST_WAVE);
    case "normalCdf":
    case "erf":
    case "erfc":
    case "tanh":
      return sharpIf(widthOf(a) > WIDEST_RAMP);
    default:
      return switchOf(operation, a, b);
  }
}

/** Whether an operation has no value anywhere in a range, except perhaps at its edge. */
export function isOutsideDomain(operation: Operation, a: Interval, b: Interval, gap: Interval): boolean {
  const needsPositive =
    operation === "power" ? !Number.isInteger(b[0]) : ["sqrt", "ln", "log10", "gammaln"].includes(operation);
  return needsPositive ? a[0] < 0 && a[1] <= 0 : gap[0] < 0 && gap[1] <= 0;
}
