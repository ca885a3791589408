// Interval arithmetic is far too wide on x² − 2ρxy + y², where each variable appears twice, and that is the exponent
// of every correlated density. Such steps are rewritten as sums of squares, which keep their sign.
import { type Interval, intervalProduct, intervalScaled, intervalSquare, intervalSum } from "../../numerics/interval";
import type { Program, Step } from "../program";

const MOST_ATOMS = 15;
/** Coefficients are trusted to this share of the terms that they came from. */
const ROUNDING = 8 * Number.EPSILON;

/** A polynomial of degree 2 at most in some steps, its atoms: zᵀMz for z = (1, atoms…), with M symmetric. */
interface Quadratic {
  readonly atoms: readonly number[];
  readonly degree: number;
  readonly matrix: readonly (readonly number[])[];
  /** Whether an atom was met twice, which is when interval arithmetic loses. */
  readonly repeats: boolean;
}

const constant = (value: number): Quadratic => ({ atoms: [], degree: 0, matrix: [[value]], repeats: false });

function atom(step: number): Quadratic {
  // prettier-ignore
  return { atoms: [step], degree: 1, matrix: [[0, 0.5], [0.5, 0]], repeats: false };
}

function combine(operation: Step["operation"], a: Quadratic, b: Quadratic): Quadratic | undefined {
  const atoms = [...new Set([...a.atoms, ...b.atoms])];
  const isSum = operation === "add" || operation === "subtract";
  const degree = isSum ? Math.max(a.degree, b.degree) : a.degree + b.degree;
  if (atoms.length > MOST_ATOMS || degree > 2 || (operation === "divide" && b.degree > 0)) return undefined;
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
  const overlaps = a !== b && atoms.length < a.atoms.length + b.atoms.length;
  const matrix = p.map((row, i) => row.map((_, j) => entry(i, j)));
  return { atoms, degree, matrix, repeats: a.repeats || b.repeats || overlaps };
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
/** A longer program would take too long to rewrite without a pause. */
const MOST_STEPS = 2000;

function reusesAStep(steps: readonly Step[]): boolean {
  const user: number[] = [];
  return steps.some(({ inputs }, step) =>
    inputs.some((input) => steps[input].operation !== "constant" && (user[input] ??= step) !== step),
  );
}

/** For each quadratic step that repeats an atom and is not just part of a larger one. */
export function tighteners({ steps }: Program): Map<number, Tightener> {
  const found = new Map<number, Tightener>();
  if (steps.length > MOST_STEPS || !reusesAStep(steps)) return found;
  const forms: Quadratic[] = [];
  steps.forEach(({ operation, inputs, value }, step) => {
    const form = ARITHMETIC.includes(operation) ? combine(operation, forms[inputs[0]], forms[inputs[1]]) : undefined;
    forms.push(operation === "constant" ? constant(value) : (form ?? atom(step)));
    if (!form) for (const input of inputs) if (forms[input].repeats) found.set(input, asSquares(forms[input]));
  });
  return found;
}
