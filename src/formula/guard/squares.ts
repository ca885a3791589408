// Interval arithmetic is far too wide on x² − 2ρxy + y², where each variable appears twice, and that is the exponent
// of every correlated density. Such steps are rewritten as sums of squares, which keep their sign.
import { type Computation, Pacer } from "../../numerics/computation";
import { type Interval, intervalProduct, intervalScaled, intervalSquare, intervalSum } from "../../numerics/interval";
import type { Program, Step } from "../program";

const MOST_ATOMS = 15;
/** Coefficients are trusted to this share of the terms that they came from. */
const ROUNDING = 8 * Number.EPSILON;

/** What is known, without its coefficients, of a polynomial of degree 2 at most in some steps, its atoms. */
interface Shape {
  readonly atoms: readonly number[];
  readonly degree: number;
  /** Whether an atom was met twice, which is when interval arithmetic loses. */
  readonly repeats: boolean;
}

/** zᵀMz for z = (1, atoms…), with M symmetric. */
interface Quadratic extends Shape {
  readonly matrix: readonly (readonly number[])[];
}

const CONSTANT: Shape = { atoms: [], degree: 0, repeats: false };
// prettier-ignore
const ATOM_MATRIX = [[0, 0.5], [0.5, 0]];

function combinedShape(operation: Step["operation"], a: Shape, b: Shape): Shape | undefined {
  const atoms = a.atoms.concat(b.atoms.filter((step) => !a.atoms.includes(step)));
  const degree = operation === "add" || operation === "subtract" ? Math.max(a.degree, b.degree) : a.degree + b.degree;
  if (atoms.length > MOST_ATOMS || degree > 2 || (operation === "divide" && b.degree > 0)) return undefined;
  const overlaps = a !== b && atoms.length < a.atoms.length + b.atoms.length;
  return { atoms, degree, repeats: a.repeats || b.repeats || overlaps };
}

function combinedMatrix(operation: Step["operation"], { atoms }: Shape, a: Quadratic, b: Quadratic): number[][] {
  const isSum = operation === "add" || operation === "subtract";
  const [p, q] = [a, b].map((part) => {
    const places = [0, ...atoms.map((step) => part.atoms.indexOf(step) + 1 || -1)];
    return places.map((i) => places.map((j) => part.matrix[i]?.[j] ?? 0));
  });
  const linear = (matrix: number[][], i: number): number => (i === 0 ? 1 : 2) * matrix[0][i];
  const entry = (i: number, j: number): number => {
    if (isSum) return p[i][j] + (operation === "add" ? q[i][j] : -q[i][j]);
    if (b.degree === 0) return operation === "divide" ? p[i][j] / q[0][0] : p[i][j] * q[0][0];
    return a.degree === 0 ? p[0][0] * q[i][j] : (linear(p, i) * linear(q, j) + linear(p, j) * linear(q, i)) / 2;
  };
  return p.map((row, i) => row.map((_, j) => entry(i, j)));
}

/** Bounds on a step from the bounds on earlier steps. */
export type Tightener = (rangeOf: (step: number) => Interval) => Interval;

function asSquares({ atoms, matrix }: Quadratic): Tightener {
  const rest = matrix.map((row) => [...row]);
  const squares: { weight: number; form: number[] }[] = [];
  let slack = ROUNDING * Math.abs(rest[0][0]);
  for (;;) {
    const sizes = rest.map((row, i) => i && Math.abs(row[i]));
    const pivot = sizes.indexOf(Math.max(...sizes));
    if (!(pivot > 0)) break;
    const weight = rest[pivot][pivot];
    const form = rest[pivot].map((entry) => entry / weight);
    rest.forEach((row, i) =>
      row.forEach((entry, j) => {
        const left = entry - weight * form[i] * form[j];
        row[j] = i === pivot || j === pivot || Math.abs(left) <= ROUNDING * Math.abs(entry) ? 0 : left;
      }),
    );
    squares.push({ weight, form });
    slack += ROUNDING * Math.abs(weight) * form[0] ** 2;
  }
  const products = rest.flatMap((row, i) =>
    row.flatMap((entry, j) => (entry && j >= i ? [[i, j, i === j ? entry : 2 * entry]] : [])),
  );
  return (rangeOf) => {
    const z: Interval[] = [[1, 1], ...atoms.map(rangeOf)];
    let total: Interval = [-slack, slack];
    for (const { weight, form } of squares) {
      const sum = form.reduce<Interval>((range, factor, i) => intervalSum(range, intervalScaled(z[i], factor)), [0, 0]);
      total = intervalSum(total, intervalScaled(intervalSquare(sum), weight));
    }
    for (const [i, j, factor] of products)
      total = intervalSum(total, intervalScaled(intervalProduct(z[i], z[j]), factor));
    return total;
  };
}

const ARITHMETIC: readonly Step["operation"][] = ["add", "subtract", "multiply", "divide"];
/** In a longer program the rewritten steps would slow every survey too much. */
const MOST_STEPS = 2000;

/** For each quadratic step that repeats an atom and is not just part of a larger one. */
export function* tighteners({ steps }: Program): Computation<Map<number, Tightener>> {
  if (steps.length > MOST_STEPS) return new Map();
  const shapes: Shape[] = [];
  const wanted = new Set<number>();
  steps.forEach(({ operation, inputs }, step) => {
    const shape = ARITHMETIC.includes(operation) && combinedShape(operation, shapes[inputs[0]], shapes[inputs[1]]);
    shapes.push(operation === "constant" ? CONSTANT : shape || { atoms: [step], degree: 1, repeats: false });
    if (!shape) for (const input of inputs) if (shapes[input].repeats) wanted.add(input);
  });
  // Most formulas have no such step, and are spared the coefficients.
  if (wanted.size === 0) return new Map();
  const forms: Quadratic[] = [];
  const found = new Map<number, Tightener>();
  const pacer = new Pacer();
  for (const [step, { operation, inputs, value }] of steps.entries()) {
    const shape = shapes[step];
    if (operation === "constant") forms.push({ ...shape, matrix: [[value]] });
    else if (shape.atoms[0] === step) forms.push({ ...shape, matrix: ATOM_MATRIX });
    else forms.push({ ...shape, matrix: combinedMatrix(operation, shape, forms[inputs[0]], forms[inputs[1]]) });
    if (wanted.has(step)) found.set(step, asSquares(forms[step]));
    if (pacer.isDue(300 * (shape.atoms.length + 2) ** 2)) yield;
  }
  return found;
}
