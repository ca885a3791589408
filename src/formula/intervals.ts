// Bounds on a program's steps over a box, by interval arithmetic. They hold wherever a step has a value, and are
// wider than the truth when a variable appears more than once.
import {
  type Interval,
  WHOLE_LINE,
  hullOf,
  intervalAbs,
  intervalProduct,
  intervalQuotient,
  intervalScaled,
  intervalSquare,
  intervalSum,
} from "../numerics/interval";
import { type Operation, applyOperation } from "./operations";
import type { Program, Step } from "./program";
import { LARGEST, SMALLEST } from "./wide-range";

/** Operations that are monotonic on a domain narrower than the line. */
const DOMAINS: Partial<Record<Operation, Interval>> = {
  sqrt: [0, Infinity],
  ln: [0, Infinity],
  log10: [0, Infinity],
  acosh: [1, Infinity],
  asin: [-1, 1],
  acos: [-1, 1],
  atanh: [-1, 1],
  normalQuantile: [0, 1],
};
/** Where the gamma function is least on the positive numbers. */
const GAMMA_TROUGH = 1.461632144968362;

function monotonic(operation: Operation, [low, high]: Interval): Interval {
  const [least, most] = DOMAINS[operation] ?? WHOLE_LINE;
  return hullOf(applyOperation(operation, Math.max(low, least)), applyOperation(operation, Math.min(high, most)));
}

function holdsPhase([low, high]: Interval, phase: number, period: number): boolean {
  return Math.floor((high - phase) / period) >= Math.ceil((low - phase) / period);
}

function wave(operation: Operation, a: Interval, crest: number): Interval {
  const [low, high] = monotonic(operation, a);
  return [holdsPhase(a, crest + Math.PI, 2 * Math.PI) ? -1 : low, holdsPhase(a, crest, 2 * Math.PI) ? 1 : high];
}

function power(base: Interval, exponent: Interval): Interval {
  if (base[0] >= 0) return hullOf(...base.flatMap((x) => exponent.map((y) => (x === 1 ? 1 : (x + 0) ** y))));
  if (exponent[0] !== exponent[1]) return WHOLE_LINE;
  if (!Number.isInteger(exponent[0])) return power([0, Math.max(0, base[1])], exponent);
  const size = power(intervalAbs(base), exponent);
  return exponent[0] % 2 === 0 ? size : [-size[1], size[1]];
}

function modulo(a: Interval, b: Interval): Interval {
  const [first, last] = monotonic("floor", intervalQuotient(a, b));
  return first === last ? intervalSum(a, intervalScaled(b, -first)) : hullOf(0, ...b);
}

/** One operation on intervals. */
export function boundsOf(operation: Operation, a: Interval, b: Interval, c: Interval): Interval {
  switch (operation) {
    case "add":
      return intervalSum(a, b);
    case "subtract":
      return a === b ? [0, 0] : intervalSum(a, [-b[1], -b[0]]);
    case "multiply":
      return a === b ? intervalSquare(a) : intervalProduct(a, b);
    case "divide":
      return a === b ? [1, 1] : intervalQuotient(a, b);
    case "power":
      return power(a, b);
    case "min":
    case "max":
      return [Math[operation](a[0], b[0]), Math[operation](a[1], b[1])];
    case "mod":
      return modulo(a, b);
    case "atan2":
      return [-Math.PI, Math.PI];
    case "less":
      return [Number(a[1] < b[0]), Number(a[0] < b[1])];
    case "equal":
      return [Number(Math.min(a[0], b[0]) === Math.max(a[1], b[1])), Number(a[0] <= b[1] && b[0] <= a[1])];
    case "select":
      return a[0] > 0 || a[1] < 0 ? b : a[0] === a[1] ? c : hullOf(...b, ...c);
    case "abs":
      return intervalAbs(a);
    case "cosh":
    case "normalPdf":
      return monotonic(operation, intervalAbs(a));
    case "sin":
      return wave(operation, a, Math.PI / 2);
    case "cos":
      return wave(operation, a, 0);
    case "tan":
      return holdsPhase(a, Math.PI / 2, Math.PI) ? WHOLE_LINE : monotonic(operation, a);
    case "gamma":
    case "gammaln":
      return a[0] > 0
        ? hullOf(...monotonic(operation, a), applyOperation(operation, Math.min(a[1], Math.max(a[0], GAMMA_TROUGH))))
        : WHOLE_LINE;
    default:
      return monotonic(operation, a);
  }
}

/** A constant beyond the range of doubles is known only to be past the last of them. */
export function constantBounds({ value, wide }: Step): Interval {
  if (!wide) return hullOf(value);
  return hullOf(value, wide.sign * (wide.log > 0 ? LARGEST : SMALLEST));
}

/** An interval for each step, given one for each variable. */
export function stepBounds({ steps }: Program, box: readonly Interval[]): Interval[] {
  const bounds: Interval[] = [];
  for (const step of steps) {
    const { operation, inputs } = step;
    const range =
      operation === "constant"
        ? constantBounds(step)
        : operation === "variable"
          ? box[step.value]
          : boundsOf(operation, bounds[inputs[0]], bounds[inputs[1] ?? 0], bounds[inputs[2] ?? 0]);
    // A bound that overflowed, or is the logarithm of an underflow, shows only that the value is beyond the doubles.
    const isLogarithm = operation === "ln" || operation === "log10";
    const leastHigh = isLogarithm ? applyOperation(operation, Number.MIN_VALUE) : -Number.MAX_VALUE;
    // Each step gets an array of its own: two operands are the same array only if they are the same step.
    bounds.push([Math.min(range[0], Number.MAX_VALUE), Math.max(range[1], leastHigh)]);
  }
  return bounds;
}
