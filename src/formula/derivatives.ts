// Exact derivatives by forward automatic differentiation: a program for f becomes a program for ∂f/∂x. At a kink or
// jump the result is one side's derivative, so callers that need smoothness check for those first.
import { type Computation, Pacer } from "../numerics/computation";
import type { Operation } from "./operations";
import { COST_OF_A_STEP, type Program, ProgramBuilder } from "./program";

/** A step, or a number to be made one. */
type Operand = number | { readonly constant: number };
type Apply = (operation: Operation, ...operands: Operand[]) => number;

const fixed = (constant: number): Operand => ({ constant });
const ONE = fixed(1);

/** B(2k)/2k, for the asymptotic series of the digamma function. */
const DIGAMMA_SERIES = [1 / 12, -1 / 120, 1 / 252, -1 / 240, 1 / 132, -691 / 32760];
const DIGAMMA_SHIFT = 14;

/** Written in other operations, so that it can be differentiated again. Negative arguments are reflected. */
function digamma(op: Apply, x: number): number {
  const isNegative = op("less", x, fixed(0));
  const start = op("select", isNegative, op("subtract", ONE, x), x);
  const far = op("add", start, fixed(DIGAMMA_SHIFT));
  const inverseSquare = op("power", far, fixed(-2));
  const series = DIGAMMA_SERIES.reduceRight<Operand>(
    (sum, b) => op("multiply", inverseSquare, op("add", fixed(b), sum)),
    fixed(0),
  );
  let value = op("subtract", op("subtract", op("ln", far), op("divide", fixed(0.5), far)), series);
  for (let k = 0; k < DIGAMMA_SHIFT; k++) value = op("subtract", value, op("divide", ONE, op("add", start, fixed(k))));
  const reflection = op("divide", fixed(Math.PI), op("tan", op("multiply", fixed(Math.PI), x)));
  return op("select", isNegative, op("subtract", value, reflection), value);
}

/** The derivative of `result` with respect to each of its inputs, where that is not 0. */
type Slopes = (op: Apply, result: number, a: number, b: number) => Operand[];

const square = (op: Apply, x: number): number => op("multiply", x, x);
const negative = (op: Apply, x: number): number => op("multiply", fixed(-1), x);
const bell = (op: Apply, scale: number, x: number): number =>
  op("multiply", fixed(scale / Math.sqrt(Math.PI)), op("exp", negative(op, square(op, x))));
const inverseRoot = (op: Apply, sign: number, x: number): number => op("divide", fixed(sign), op("sqrt", x));

const SLOPES: Readonly<Record<Exclude<Operation, "select" | "min" | "max">, Slopes>> = {
  add: () => [ONE, ONE],
  subtract: () => [ONE, fixed(-1)],
  multiply: (_, __, a, b) => [b, a],
  divide: (op, y, _, b) => [op("divide", ONE, b), negative(op, op("divide", y, b))],
  power: (op, y, a, b) => [op("multiply", b, op("power", a, op("subtract", b, ONE))), op("multiply", y, op("ln", a))],
  mod: (op, _, a, b) => [ONE, negative(op, op("floor", op("divide", a, b)))],
  atan2: (op, _, a, b) => [b, negative(op, a)].map((top) => op("divide", top, op("add", square(op, a), square(op, b)))),
  less: () => [],
  equal: () => [],
  floor: () => [],
  sign: () => [],
  abs: (op, _, a) => [op("sign", a)],
  sqrt: (op, y) => [op("divide", fixed(0.5), y)],
  exp: (_, y) => [y],
  ln: (op, _, a) => [op("divide", ONE, a)],
  log10: (op, _, a) => [op("divide", fixed(Math.LOG10E), a)],
  sin: (op, _, a) => [op("cos", a)],
  cos: (op, _, a) => [negative(op, op("sin", a))],
  tan: (op, y) => [op("add", ONE, square(op, y))],
  asin: (op, _, a) => [inverseRoot(op, 1, op("subtract", ONE, square(op, a)))],
  acos: (op, _, a) => [inverseRoot(op, -1, op("subtract", ONE, square(op, a)))],
  atan: (op, _, a) => [op("divide", ONE, op("add", ONE, square(op, a)))],
  sinh: (op, _, a) => [op("cosh", a)],
  cosh: (op, _, a) => [op("sinh", a)],
  tanh: (op, y) => [op("subtract", ONE, square(op, y))],
  asinh: (op, _, a) => [inverseRoot(op, 1, op("add", square(op, a), ONE))],
  acosh: (op, _, a) => [inverseRoot(op, 1, op("subtract", square(op, a), ONE))],
  atanh: (op, _, a) => [op("divide", ONE, op("subtract", ONE, square(op, a)))],
  erf: (op, _, a) => [bell(op, 2, a)],
  erfc: (op, _, a) => [bell(op, -2, a)],
  normalPdf: (op, y, a) => [negative(op, op("multiply", a, y))],
  normalCdf: (op, _, a) => [op("normalPdf", a)],
  normalQuantile: (op, y) => [op("divide", ONE, op("normalPdf", y))],
  gamma: (op, y, a) => [op("multiply", y, digamma(op, a))],
  gammaln: (op, _, a) => [digamma(op, a)],
};

export function* differentiate({ dimension, steps, outputs }: Program, axis: number): Computation<Program> {
  const builder = new ProgramBuilder();
  const op: Apply = (operation, ...operands) =>
    builder.apply(operation, ...operands.map((x) => (typeof x === "number" ? x : builder.constant(x.constant))));
  const zero = builder.constant(0);
  const values: number[] = [];
  const tangents: number[] = [];

  function tangentOf(operation: Operation, result: number, [a, b]: number[], changes: number[]): number {
    if (changes.every((change) => change === zero)) return zero;
    if (operation === "select") return op("select", a, changes[1], changes[2]);
    if (operation === "min") return op("select", op("less", a, b), changes[0], changes[1]);
    if (operation === "max") return op("select", op("less", a, b), changes[1], changes[0]);
    // An input that does not change adds nothing, even where its slope is not finite.
    return SLOPES[operation](op, result, a, b).reduce<number>(
      (sum, slope, i) => (changes[i] === zero ? sum : op("add", sum, op("multiply", slope, changes[i]))),
      zero,
    );
  }

  const pacer = new Pacer();
  for (const step of steps) {
    const { operation, inputs, value } = step;
    if (operation === "constant" || operation === "variable") {
      values.push(operation === "constant" ? builder.copyConstant(step) : builder.variable(value));
      tangents.push(builder.constant(Number(operation === "variable" && value === axis)));
      continue;
    }
    const [operands, changes] = [values, tangents].map((list) => inputs.map((input) => list[input]));
    values.push(op(operation, ...operands));
    tangents.push(tangentOf(operation, values[values.length - 1], operands, changes));
    if (pacer.isDue(20 * COST_OF_A_STEP)) yield;
  }
  return yield* builder.finish(
    dimension,
    outputs.map((output) => tangents[output]),
  );
}
