// Correlations that a few factors explain exactly, as a risk model's do. Given the factors the variables are
// independent, so only the factors are drawn, and the integral has as many dimensions as there are of them.
import { type Computation, Pacer } from "../../computation";
import { symmetricEigen } from "../../linalg/eigen";
import { dot, pooled, pooledRows } from "../../linalg/matrix";
import { constraintOf } from "../ordered-cholesky";
import type { Box } from "../problem";
import type { Separation, Stage } from "../separation";

/** So few are best drawn wide, and beat the general method at any size. More only do with many variables. */
const FEW_FACTORS = 3;
const SPREAD = 1.7;
const MOST_FACTORS = 8;
const MANY_VARIABLES = 30;
/** What is left of a correlation once the factors are removed must be rounding. */
const ROUNDING = 1e-13;
/** With less variance of its own, a variable's probability is nearly a step in the factors. */
const LEAST_OWN_VARIANCE = 0.01;

type Rows = readonly Float64Array[];

interface Skeleton {
  /** What the factors give to each variance; meaningless for the pivots. */
  readonly communalities: Float64Array;
  readonly pivots: ReadonlySet<number>;
}

/**
 * Gaussian elimination that never touches the diagonal, where the variables' own variance hides the factors' low rank.
 * What it removes from the diagonal is then the factors' part.
 */
function eliminateOffDiagonal(correlation: Rows, mostFactors: number): Skeleton | undefined {
  const size = correlation.length;
  const [columns, rows] = [pooledRows(size, mostFactors), pooledRows(size, mostFactors)];
  const pivots = new Set<number>();
  const rest = (i: number, j: number): number => correlation[i][j] - dot(columns[i], rows[j], pivots.size / 2);
  for (let rank = 0; ; rank++) {
    let [p, q, largest] = [0, 0, 0];
    // A band next to the diagonal is enough to find a good pivot; the final check sees everything.
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < Math.min(size, i + 6); j++) {
        const entry = pivots.has(i) || pivots.has(j) ? 0 : Math.abs(rest(i, j));
        if (entry > largest) [p, q, largest] = [i, j, entry];
      }
    }
    if (largest < ROUNDING * 10)
      return { communalities: Float64Array.from(columns, (column, i) => dot(column, rows[i])), pivots };
    if (rank === mostFactors) return undefined;
    const pivot = rest(p, q);
    for (let i = 0; i < size; i++) [columns[i][rank], rows[i][rank]] = [rest(i, q) / pivot, rest(p, i)];
    pivots.add(p).add(q);
  }
}

/** Cholesky's method on the factors' part, pivoting on the variables whose share of it is known. */
function loadingsFrom(correlation: Rows, { communalities, pivots }: Skeleton): Float64Array[] | undefined {
  const loadings = pooledRows(correlation.length, pivots.size / 2);
  const left = communalities.map((share, i) => (pivots.has(i) ? -Infinity : share));
  for (let factor = 0; factor < pivots.size / 2; factor++) {
    const p = left.indexOf(Math.max(...left));
    if (!(left[p] > 0)) return undefined;
    const root = Math.sqrt(left[p]);
    const done = loadings[p].slice(0, factor);
    loadings.forEach((row, i) => {
      row[factor] = ((i === p ? communalities[p] : correlation[p][i]) - dot(done, row)) / root;
      left[i] -= row[factor] ** 2;
    });
    left[p] = -Infinity;
  }
  return loadings;
}

function* explains(loadings: Rows, correlation: Rows): Computation<boolean> {
  const pacer = new Pacer();
  for (let i = 0; i < loadings.length; i++) {
    if (1 - dot(loadings[i], loadings[i]) < LEAST_OWN_VARIANCE) return false;
    for (let j = 0; j < i; j++)
      if (!(Math.abs(correlation[i][j] - dot(loadings[i], loadings[j])) <= ROUNDING)) return false;
    if (pacer.isDue(10 * i)) yield;
  }
  return true;
}

/** The χ² of t is as one more factor. */
function fewFactors({ df }: Box): number {
  return df === Infinity ? FEW_FACTORS : FEW_FACTORS - 1;
}

function mostFactorsFor(box: Box): number {
  const size = box.lower.length;
  if (box.df < Infinity && size <= MANY_VARIABLES / 2) return 0;
  return Math.min(size > MANY_VARIABLES ? MOST_FACTORS : fewFactors(box), Math.floor(size / 3));
}

/** Undefined unless the box has such factors, and at least three variables for each. */
export function* separateByFactors(box: Box): Computation<Separation | undefined> {
  const { correlation } = box;
  const skeleton = eliminateOffDiagonal(correlation, mostFactorsFor(box));
  const loadings = skeleton && loadingsFrom(correlation, skeleton);
  if (!loadings || !(yield* explains(loadings, correlation))) return undefined;
  const count = loadings[0].length;
  const pivots = loadings.map((row, i) => Math.sqrt(1 - dot(row, row)) * (box.lower[i] > -box.upper[i] ? -1 : 1));

  // Rotated so that the first coordinates carry the most.
  const influence = pooledRows(count, count);
  loadings.forEach((row, i) =>
    influence.forEach((sums, a) => row.forEach((x, b) => (sums[b] += (row[a] * x) / pivots[i] ** 2))),
  );
  const axes = count > 0 ? (yield* symmetricEigen(influence)).vectors : [];
  const factors = axes.map((_, coordinate): Stage => ({ constraints: [], coordinate }));
  const variables = loadings.map((row, i): Stage => {
    const coefficients = pooled(count);
    axes.forEach((axis, a) => (coefficients[a] = dot(axis, row) / pivots[i]));
    return { constraints: [constraintOf(box, i, pivots[i], coefficients)], coordinate: count + i };
  });
  return { stages: [...factors, ...variables], drawn: count, spread: count <= fewFactors(box) ? SPREAD : 1 };
}
