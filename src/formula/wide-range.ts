// Arithmetic beyond the range of doubles. Often only a part of a formula overflows, as GAMMA(300) does, or EXP(x) in
// EXP(x)*EXP(-x^2) far out on an infinite range. Such a number is held as a sign and a logarithm. That keeps about 13
// digits, and whatever is still not finite is a true fault of the formula.
import gammaln from "@stdlib/math-base-special-gammaln";
import { logNormalCdf, logNormalPdf } from "../numerics/special/normal";
import { type Operation, applyOperation } from "./operations";

export interface Wide {
  /** The nearest double, which may have overflowed or underflowed. */
  readonly value: number;
  readonly sign: number;
  /** ln |value|, which has not. */
  readonly log: number;
}

const LARGEST_LOG = 708;
export const [SMALLEST, LARGEST] = [Math.exp(-LARGEST_LOG), Math.exp(LARGEST_LOG)];

export function widen(value: number): Wide {
  return { value, sign: Math.sign(value), log: Math.log(Math.abs(value)) };
}

function fromLog(sign: number, log: number): Wide {
  return { value: sign * Math.exp(log), sign, log };
}

/** False for 0 too, which may have underflowed. */
export function isWellInRange(value: number): boolean {
  return Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST;
}

export function isOutOfRange({ log }: Wide): boolean {
  return Math.abs(log) > LARGEST_LOG && Number.isFinite(log);
}

function sum(a: Wide, b: Wide, sign: number): Wide {
  const term = { value: sign * b.value, sign: sign * b.sign, log: b.log };
  const [large, small] = a.log > b.log ? [a, term] : [term, a];
  if (small.sign === 0) return large;
  const log = large.log + Math.log1p(large.sign * small.sign * Math.exp(small.log - large.log));
  return log === -Infinity ? widen(0) : fromLog(large.sign, log);
}

/** The operations that can leave the range of doubles, or come back into it. */
function inLogarithms(operation: Operation, [a, b, c]: readonly Wide[]): Wide | undefined {
  switch (operation) {
    case "add":
    case "subtract":
      return sum(a, b, operation === "add" ? 1 : -1);
    case "multiply":
      return fromLog(a.sign * b.sign, a.log + b.log);
    case "divide":
      return fromLog(a.sign * (b.sign || 1), a.log - b.log);
    case "power":
      return fromLog(a.sign ** b.value, a.log * b.value);
    case "sqrt":
      return fromLog(Math.sqrt(a.sign), a.log / 2);
    case "abs":
      return fromLog(Math.abs(a.sign), a.log);
    case "exp":
      return fromLog(1, a.value);
    case "ln":
    case "log10":
      return widen(a.sign < 0 ? NaN : a.log / (operation === "ln" ? 1 : Math.LN10));
    case "sinh":
    case "cosh":
      return Math.abs(a.value) > 20
        ? fromLog(operation === "sinh" ? a.sign : 1, Math.abs(a.value) - Math.LN2)
        : undefined;
    case "normalPdf":
      return fromLog(1, logNormalPdf(a.value));
    case "normalCdf":
      return fromLog(1, logNormalCdf(a.value));
    case "erfc":
      return fromLog(1, Math.LN2 + logNormalCdf(-Math.SQRT2 * a.value));
    case "gamma":
      return a.value > 0 ? fromLog(1, gammaln(a.value)) : undefined;
    case "less":
      return widen(Number(sum(a, b, -1).sign < 0));
    case "min":
    case "max":
      return sum(a, b, -1).sign < 0 === (operation === "min") ? a : b;
    case "select":
      return a.sign === 0 ? c : b;
    default:
      return undefined;
  }
}

export function applyWidely(operation: Operation, inputs: readonly Wide[]): Wide {
  const plain = widen(applyOperation(operation, inputs[0].value, inputs[1]?.value, inputs[2]?.value));
  const relevant = operation === "select" ? inputs.slice(0, 1) : inputs;
  if (relevant.some((input) => Number.isNaN(input.value))) return widen(NaN);
  const wide = inLogarithms(operation, inputs);
  return wide && (inputs.some(isOutOfRange) || isOutOfRange(wide)) ? wide : plain;
}
