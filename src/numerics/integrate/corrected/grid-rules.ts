// Hoover (1977), "Numerical methods in multiple integration": rules on an even grid, corrected by derivatives on the
// boundary alone. The corrected midpoint and trapezoidal rules have degree 3. The corrected Simpson rule has degree 5,
// and its form in several variables is MINTOV (6.2.14). All need a smooth integrand on a finite box.
import { type Computation, Pacer } from "../../computation";
import { BLOCK_SIZE } from "../../points/point-set";
import type { Box } from "../adaptive/box";
import { zeroList } from "../adaptive/piece";
import { newBlock } from "../adaptive/sampler";
import type { Integrand } from "../integrand";
import { evaluateInParts } from "../pacing";

export interface Differentiable extends Integrand {
  /** The derivative along each of `axes` in turn. */
  derivative(axes: readonly number[]): Computation<Integrand>;
}

type GridRule = "midpoint" | "trapezoid" | "simpson";

/** One sum over a grid: along `axes`, a derivative's change from end to end; along the rest, the plain rule. */
export interface Term {
  readonly grid: "midpoint" | "trapezoid";
  readonly axes: readonly number[];
  /** It is multiplied by h^(order + 1) for each axis differentiated. */
  readonly coefficient: number;
}

export interface GridSum {
  readonly values: number[];
  /** The same sums of absolute values, which set the rounding error. */
  readonly masses: number[];
}

export function termsOf(rule: GridRule, dimension: number): Term[] {
  const each = Array.from({ length: dimension }, (_, axis) => axis);
  const slopes = (grid: Term["grid"], coefficient: number): Term[] =>
    each.map((axis) => ({ grid, axes: [axis], coefficient }));
  if (rule !== "simpson")
    return [{ grid: rule, axes: [], coefficient: 1 }, ...slopes(rule, rule === "midpoint" ? 1 / 24 : -1 / 12)];
  const pairs = each.flatMap((j) => each.slice(j + 1).map((k) => [j, k]));
  return [
    { grid: "midpoint", axes: [], coefficient: 8 / 15 },
    { grid: "trapezoid", axes: [], coefficient: 7 / 15 },
    ...slopes("trapezoid", -1 / 60),
    ...pairs.map((axes): Term => ({ grid: "trapezoid", axes, coefficient: -1 / 720 })),
  ];
}

function countsOf({ grid, axes }: Term, dimension: number, n: number): number[] {
  return Array.from({ length: dimension }, (_, j) => (axes.includes(j) ? 2 : n + Number(grid === "trapezoid")));
}

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

/** A derivative counts as one evaluation, as it does in Hoover's tables. */
export function evaluationsOf(terms: readonly Term[], dimension: number, n: number): number {
  return terms.reduce((sum, term) => sum + product(countsOf(term, dimension, n)), 0);
}

/** Sums terms over grids of n subdivisions a side. */
export class GridSummer {
  evaluations = 0;
  private readonly pacer = new Pacer();
  private readonly points;
  private readonly values;
  private readonly weights = new Float64Array(BLOCK_SIZE);

  constructor(
    private readonly integrand: Differentiable,
    private readonly box: Box,
  ) {
    this.points = newBlock(integrand.dimension);
    this.values = newBlock(integrand.outputs);
  }

  *sum(terms: readonly Term[], n: number): Computation<GridSum> {
    const total = { values: zeroList(this.values.length), masses: zeroList(this.values.length) };
    const lost = zeroList(this.values.length);
    for (const term of terms) {
      const integrand = term.axes.length > 0 ? yield* this.integrand.derivative(term.axes) : this.integrand;
      const counts = countsOf(term, this.points.length, n);
      const size = product(counts);
      for (let start = 0; start < size; start += BLOCK_SIZE) {
        const count = Math.min(BLOCK_SIZE, size - start);
        this.layOut(term, n, counts, start, count);
        yield* evaluateInParts(integrand, this.points, count, this.values);
        this.accumulate(count, total, lost);
        if (this.pacer.isDue(count * (integrand.cost + 5 * counts.length) + 100 * integrand.cost)) yield;
      }
      this.evaluations += size;
    }
    return total;
  }

  private layOut({ grid, axes, coefficient }: Term, n: number, counts: number[], start: number, count: number): void {
    this.weights.fill(coefficient);
    let stride = 1;
    this.points.forEach((coordinates, j) => {
      const [lower, upper] = [this.box.lower[j], this.box.upper[j]];
      const h = (upper - lower) / n;
      const order = axes.filter((axis) => axis === j).length;
      const hasEnds = order > 0 || grid === "trapezoid";
      const [first, last] = order > 0 ? [-(h ** (order + 1)), h ** (order + 1)] : hasEnds ? [h / 2, h / 2] : [h, h];
      let index = Math.floor(start / stride) % counts[j];
      for (let i = 0, run = start % stride; i < count; i++) {
        const isLast = index === counts[j] - 1;
        coordinates[i] = hasEnds ? (isLast ? upper : lower + index * h) : lower + (index + 0.5) * h;
        this.weights[i] *= index === 0 ? first : isLast ? last : h;
        if (++run < stride) continue;
        run = 0;
        index = isLast ? 0 : index + 1;
      }
      stride *= counts[j];
    });
  }

  /** Compensated from block to block, since there may be millions. */
  private accumulate(count: number, { values, masses }: GridSum, lost: number[]): void {
    for (let k = 0; k < values.length; k++) {
      let sum = -lost[k];
      let mass = 0;
      for (let i = 0; i < count; i++) {
        const term = this.weights[i] * this.values[k][i];
        sum += term;
        mass += Math.abs(term);
      }
      const next = values[k] + sum;
      lost[k] = next - values[k] - sum;
      values[k] = next;
      masses[k] += mass;
    }
  }
}
