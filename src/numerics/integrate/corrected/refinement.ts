// Hoover's two automatic methods. DC-MQUAD (7.1) applies MINTOV on grids of 2, 3, 5, 8… subdivisions and takes the
// change for the error. Derivative-corrected Romberg (3.6) halves the step of a corrected trapezoidal rule and
// extrapolates; in several variables it extrapolates MINTOV, which is that table's second column in one.
import type { Computation } from "../../computation";
import {
  type Accuracy,
  type AccuracyOptions,
  DETERMINISTIC_TOLERANCE,
  type Estimate,
  allowedError,
  resolveAccuracy,
  statusOf,
} from "../../estimate";
import { checkBudget } from "../adaptive";
import type { Box } from "../adaptive/box";
import { type Guard, unseenAfterCuts } from "../adaptive/guard";
import { zeroList } from "../adaptive/piece";
import { ROUNDING_ADVICE } from "../adaptive/verdict";
import { extrapolate } from "../singular/richardson";
import { type Differentiable, type GridSum, GridSummer, type Term, evaluationsOf, termsOf } from "./grid-rules";

interface SmoothProblem {
  readonly integrand: Differentiable;
  readonly box: Box;
  readonly guard?: Guard;
}

/** The Euler-Maclaurin coefficients B(2k)/(2k)!. */
const BERNOULLI_TERMS = [1 / 12, -1 / 720, 1 / 30240];
export const MOST_CORRECTIONS = BERNOULLI_TERMS.length;
const ROMBERG_COLUMNS = 7;
/** The guard vouches for boxes that a dozen or so nodes a side can resolve. */
const CELLS_IN_A_BOX = 16;
const MOST_GUARD_CUTS = 20_000;
const ROUNDING = 8 * Number.EPSILON;

interface Level extends GridSum {
  readonly errors: number[];
  readonly n: number;
}

/** Successive grids. `next` gives undefined when the evaluations allowed will not pay for another. */
type Scheme = (summer: GridSummer, most: number) => { next(): Computation<Level | undefined> };

function dcMquad(dimension: number): Scheme {
  const terms = termsOf("simpson", dimension);
  return (summer, most) => {
    let [earlier, n] = [1, 1];
    let last: Level | undefined;
    let changes: number[] = [];
    return {
      *next() {
        const shrinkage = (earlier / n) ** 6;
        [earlier, n] = [n, earlier + n];
        if (summer.evaluations + evaluationsOf(terms, dimension, n) > most) return undefined;
        const sum = yield* summer.sum(terms, n);
        // Two grids can agree by chance, so the error may not fall much faster than the rule's order allows.
        const floors = changes.map((change) => (change < Infinity ? (change * shrinkage) / 2 : 0));
        changes = sum.values.map((value, k) => Math.abs(value - (last?.values[k] ?? Infinity)));
        return (last = { ...sum, n, errors: changes.map((change, k) => Math.max(change, floors[k] ?? 0)) });
      },
    };
  };
}

function rombergTerms(dimension: number, corrections: number): Term[] {
  if (dimension > 1) return termsOf("simpson", dimension);
  const ends = BERNOULLI_TERMS.slice(0, corrections).map((coefficient, k): Term => ({
    grid: "trapezoid",
    axes: zeroList(2 * k + 1),
    coefficient: -coefficient,
  }));
  return [{ grid: "trapezoid", axes: [], coefficient: 1 }, ...ends];
}

/** Grids that only halve share their blind spots, so each level is checked against a grid of one subdivision more. */
function romberg(dimension: number, corrections: number): Scheme {
  const terms = rombergTerms(dimension, corrections);
  const exponents = zeroList(ROMBERG_COLUMNS).map((_, j) => (dimension > 1 ? 6 : 2 * corrections + 2) + 2 * j);
  return (summer, most) => {
    const rows: number[][] = [];
    return {
      *next() {
        const [level, n] = [rows.length, 2 ** rows.length];
        if (summer.evaluations + 2 * evaluationsOf(terms, dimension, n + 1) > most) return undefined;
        const { values: row, masses } = yield* summer.sum(terms, n);
        rows.push(row);
        const diagonal = (back: number): number[] =>
          row.map((_, k) =>
            extrapolate(
              rows.map((values) => values[k]),
              level - back,
              exponents,
            ),
          );
        const values = diagonal(0);
        if (level < 2) return { values, masses, n, errors: row.map(() => Infinity) };
        const [before, earlier, odd] = [diagonal(1), diagonal(2), yield* summer.sum(terms, n + 1)];
        const errors = values.map((value, k) => {
          const aliased = Math.abs(odd.values[k] - value) - Math.abs(row[k] - value);
          return Math.max(Math.abs(value - before[k]), Math.abs(before[k] - earlier[k]) / 1024, aliased);
        });
        return { values, masses, n, errors };
      },
    };
  };
}

function* unseenOnGrid({ guard, box, integrand }: SmoothProblem, n: number): Computation<number[]> {
  const total = zeroList(integrand.outputs);
  const isWide = ({ lower, upper }: Box, axis: number, cuts: number): boolean =>
    cuts < MOST_GUARD_CUTS && n * (upper[axis] - lower[axis]) >= CELLS_IN_A_BOX * (box.upper[axis] - box.lower[axis]);
  return guard ? yield* unseenAfterCuts(guard, box, total, isWide) : total;
}

function* judge(
  problem: SmoothProblem,
  level: Level,
  accuracy: Accuracy,
): Computation<Omit<Estimate, "method" | "evaluations">[]> {
  const unseen = yield* unseenOnGrid(problem, level.n);
  return level.values.map((value, k) => {
    const rounding = ROUNDING * level.masses[k];
    const error = Math.max(level.errors[k], rounding) + unseen[k];
    const isStuck = error <= 2 * rounding && rounding > allowedError(value, accuracy);
    return { value, error, status: statusOf(value, error, accuracy), ...(isStuck && { advice: ROUNDING_ADVICE }) };
  });
}

export function* correctedIntegration(
  problem: SmoothProblem,
  method: "mintov" | "romberg",
  options: AccuracyOptions & { readonly corrections?: number },
): Computation<Estimate[]> {
  const { dimension, cost } = problem.integrand;
  const accuracy = resolveAccuracy(options, DETERMINISTIC_TOLERANCE, cost + 8 * dimension + 5);
  const scheme = method === "mintov" ? dcMquad(dimension) : romberg(dimension, options.corrections ?? 1);
  checkBudget(accuracy, 2 * evaluationsOf(termsOf("simpson", dimension), dimension, 2 + Number(dimension === 1) * 2));
  const summer = new GridSummer(problem.integrand, problem.box);
  const grids = scheme(summer, accuracy.maxEvaluations);
  let estimates: Estimate[] = [];
  for (let level = yield* grids.next(); level; level = yield* grids.next()) {
    const judged = yield* judge(problem, level, accuracy);
    estimates = judged.map((found) => ({ ...found, method, evaluations: summer.evaluations }));
    yield estimates[0];
    if (estimates.every(({ status, advice }) => status === "ok" || advice)) break;
  }
  return estimates;
}
