// The TypeScript loop for each kind of instruction.
import type { Instruction } from "./instructions";
import { OPERATIONS } from "./operations";

export interface Loop {
  /** Rough nanoseconds a value. */
  readonly cost: number;
  /** An operation's kernel, which is also given the program's constants and where the instruction's own begin. */
  kernel(
    n: number,
    out: Float64Array,
    a: Float64Array,
    b: Float64Array,
    c: Float64Array,
    constants: Float64Array,
    at: number,
  ): void;
}

// prettier-ignore
export const LOOPS: Readonly<Record<Exclude<Instruction["name"], "variable">, Loop>> = {
  ...OPERATIONS,
  constant: { cost: 0.5, kernel: (n, out, _a, _b, _c, k, at) => void out.fill(k[at], 0, n) },
  affine: { cost: 1, kernel(n, out, a, _b, _c, k, at) {
    const p = k[at], q = k[at + 1], r = k[at + 2];
    for (let i = 0; i < n; i++) out[i] = (a[i] + p) * q + r;
  } },
  reciprocal: { cost: 2, kernel(n, out, a, _b, _c, k, at) {
    const p = k[at], q = k[at + 1], r = k[at + 2], s = k[at + 3];
    for (let i = 0; i < n; i++) out[i] = s / ((a[i] + p) * q + r);
  } },
  // A large number over one that has overflowed need not be near 0. NaN sends the point for a second look.
  quotient: { cost: 2, kernel(n, out, a, b) {
    for (let i = 0; i < n; i++) out[i] = Math.abs(b[i]) === Infinity && Math.abs(a[i]) > 1e100 ? NaN : a[i] / b[i];
  } },
  linear: { cost: 1, kernel(n, out, a, b, _c, k, at) {
    const p = k[at], q = k[at + 1], r = k[at + 2], s = k[at + 3], t = k[at + 4], u = k[at + 5];
    for (let i = 0; i < n; i++) out[i] = (a[i] + p) * q + r + ((b[i] + s) * t + u);
  } },
  product: { cost: 1, kernel(n, out, a, b, _c, k, at) {
    const p = k[at], q = k[at + 1], r = k[at + 2], s = k[at + 3], t = k[at + 4], u = k[at + 5];
    for (let i = 0; i < n; i++) out[i] = ((a[i] + p) * q + r) * ((b[i] + s) * t + u);
  } },
};
