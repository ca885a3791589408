// The scalar operations that every formula comes down to, each as a loop over a block of points.
// All of them pass NaN on, comparisons too. Only `select` drops one, from the branch that it does not take.
import erf from "@stdlib/math-base-special-erf";
import erfc from "@stdlib/math-base-special-erfc";
import gamma from "@stdlib/math-base-special-gamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { normalCdf, normalPdf } from "../numerics/special/normal";
import { normalQuantile } from "../numerics/special/normal-quantile";

/** Writes the first `count` results. `out` may be one of the inputs. */
type Kernel = (count: number, out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

interface Definition {
  /** Rough nanoseconds a value. */
  readonly cost: number;
  readonly kernel: Kernel;
}

/** Calling through a variable costs more than cheap arithmetic does, so common operations have loops of their own. */
function each(cost: number, apply: (a: number, b: number) => number): Definition {
  return loop(cost + 10, (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = apply(a[i], b[i]);
  });
}

function loop(cost: number, kernel: Kernel): Definition {
  return { cost, kernel };
}

function modulo(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

// prettier-ignore
export const OPERATIONS = {
  add: loop(1, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] + b[i]; }),
  subtract: loop(1, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] - b[i]; }),
  multiply: loop(1, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] * b[i]; }),
  divide: loop(2, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = a[i] / b[i]; }),
  power: loop(70, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i]) ? NaN : a[i] ** b[i]; }),
  min: loop(3, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]); }),
  max: loop(3, (n, out, a, b) => { for (let i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]); }),
  /** With the sign of the divisor, as in Excel. */
  mod: each(20, modulo),
  /** The angle of the point (b, a). */
  atan2: each(30, Math.atan2),

  less: loop(2, (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i]) || Number.isNaN(b[i]) ? NaN : +(a[i] < b[i]);
  }),
  equal: loop(2, (n, out, a, b) => {
    for (let i = 0; i < n; i++) out[i] = Number.isNaN(a[i]) || Number.isNaN(b[i]) ? NaN : +(a[i] === b[i]);
  }),
  /** b where a is not 0, and c where it is. */
  select: loop(3, (n, out, a, b, c) => {
    for (let i = 0; i < n; i++) out[i] = a[i] === 0 ? c[i] : Number.isNaN(a[i]) ? NaN : b[i];
  }),

  abs: loop(1, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.abs(a[i]); }),
  floor: loop(1, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.floor(a[i]); }),
  sqrt: loop(3, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.sqrt(a[i]); }),
  exp: loop(15, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.exp(a[i]); }),
  ln: loop(15, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.log(a[i]); }),
  sin: loop(25, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.sin(a[i]); }),
  cos: loop(25, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.cos(a[i]); }),
  atan: loop(15, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = Math.atan(a[i]); }),
  normalPdf: loop(20, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = normalPdf(a[i]); }),
  normalCdf: loop(12, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = normalCdf(a[i]); }),
  normalQuantile: loop(18, (n, out, a) => { for (let i = 0; i < n; i++) out[i] = normalQuantile(a[i]); }),
  sign: each(2, Math.sign),
  log10: each(20, Math.log10),
  tan: each(30, Math.tan),
  asin: each(20, Math.asin),
  acos: each(20, Math.acos),
  sinh: each(25, Math.sinh),
  cosh: each(25, Math.cosh),
  tanh: each(25, Math.tanh),
  asinh: each(30, Math.asinh),
  acosh: each(30, Math.acosh),
  atanh: each(30, Math.atanh),
  erf: each(40, erf),
  erfc: each(40, erfc),
  gamma: each(80, gamma),
  gammaln: each(60, (a) => (a > 0 ? gammaln(a) : NaN)),
};

export type Operation = keyof typeof OPERATIONS;

const [FIRST, SECOND, THIRD] = [0, 1, 2].map(() => new Float64Array(1));

/** One operation on plain numbers. */
export function applyOperation(operation: Operation, a: number, b = 0, c = 0): number {
  FIRST[0] = a;
  SECOND[0] = b;
  THIRD[0] = c;
  OPERATIONS[operation].kernel(1, FIRST, FIRST, SECOND, THIRD);
  return FIRST[0];
}
