// E f(√(χ²/df)) by Kabaila and Ranathunga's nested trapezoidal rule, for any real df > 0. It converges exponentially
// for a smooth f, and only as the step or its square for a jump or a kink.
import type { Computation } from "../computation";
import { type Accuracy, type Estimate, allowedError, statusOf } from "../estimate";
import { ChiDensity } from "./chi-density";

export const CHI_METHOD = "Mori trapezoidal";

/** Trimming gets this share of the tolerance, as in the paper. */
export const TRIMMING_SHARE = 1e-3;

export interface ChiNode {
  readonly t: number;
  /** f at this node. */
  readonly value: number;
  /** f times the density. */
  readonly term: number;
}

/** Equally spaced nodes that can be halved or extended without losing an evaluation. */
export class ChiGrid {
  nodes: ChiNode[] = [];
  step = 0;
  evaluations = 0;

  constructor(
    readonly density: ChiDensity,
    private readonly f: (scales: readonly number[]) => Computation<ArrayLike<number>>,
  ) {}

  *start(trimmedMass: number, intervals: number): Computation<void> {
    const [lower, upper] = this.density.window(trimmedMass);
    this.step = (upper - lower) / intervals;
    this.nodes = yield* this.nodesAt(Array.from({ length: intervals + 1 }, (_, i) => lower + i * this.step));
  }

  *halve(): Computation<void> {
    this.step /= 2;
    const middles = yield* this.nodesAt(this.nodes.slice(1).map(({ t }) => t - this.step));
    this.nodes = this.nodes.flatMap((node, i) => (i < middles.length ? [node, middles[i]] : [node]));
  }

  /** Adds a node below the first (side −1) or above the last (side 1). */
  *extend(side: number): Computation<ChiNode> {
    const [node] = yield* this.nodesAt([this.end(side).t + side * this.step]);
    if (side < 0) this.nodes.unshift(node);
    else this.nodes.push(node);
    return node;
  }

  /** The outermost node on a side, or one further in. */
  end(side: number, inward = 0): ChiNode {
    return this.nodes[side < 0 ? inward : this.nodes.length - 1 - inward];
  }

  /** The rule on every `stride`-th node from `offset`. */
  sum(stride = 1, offset = 0): number {
    let [sum, lost] = [0, 0];
    for (let i = offset; i < this.nodes.length; i += stride) {
      const term = this.nodes[i].term * this.step * stride - lost;
      lost = sum + term - sum - term;
      sum += term;
    }
    return sum;
  }

  *nodesAt(places: readonly number[]): Computation<ChiNode[]> {
    this.evaluations += places.length;
    const values = yield* this.f(places.map((t) => this.density.scaleAt(t)));
    return places.map((t, i) => ({ t, value: values[i], term: values[i] * this.density.densityAt(t) }));
  }
}

const MOST_MIXTURE_NODES = 10_000;

/**
 * The error of the rule with twice the step. That can be small by luck of phase, so it is taken to be no less than
 * what exponential convergence predicts from the four rules with four times the step.
 */
function smoothError(grid: ChiGrid, value: number): number {
  const coarse = Math.hypot(grid.sum(4, 0) - grid.sum(4, 2), grid.sum(4, 1) - grid.sum(4, 3)) / 2;
  return Math.max(Math.abs(grid.sum(2) - value), coarse * Math.min(1, coarse / Math.abs(value) || 0));
}

/**
 * E f(√(χ²/df)) for a smooth and costly f between −1 and 1, such as a normal probability with its limits scaled.
 * The nodes spread as far as a relative tolerance needs, so a tiny result is as accurate as a large one.
 * `evaluations` counts calls of f, and `error` leaves out f's own. The scale can underflow to 0 when df is below 1.
 */
export function* chiMixture(
  df: number,
  f: (scale: number) => Computation<number>,
  accuracy: Omit<Accuracy, "confidence">,
): Computation<Estimate> {
  const grid = new ChiGrid(new ChiDensity(df), function* (scales) {
    const values: number[] = [];
    for (const scale of scales) values.push(yield* f(scale));
    return values;
  });
  const budget = Math.min(accuracy.maxEvaluations, MOST_MIXTURE_NODES);
  const trimmable = (value: number): number => Math.max(1e-300, TRIMMING_SHARE * allowedError(value, accuracy));
  const trimmed = (side: number): number => grid.density.tailBeyond(grid.end(side).t);
  yield* grid.start(Math.min(1e-6, trimmable(0.1)), 16);
  for (;;) {
    for (const side of [-1, 1]) {
      while (trimmed(side) > trimmable(grid.sum()) && grid.nodes.length < budget) yield* grid.extend(side);
    }
    const [value, evaluations] = [grid.sum(), grid.nodes.length];
    const discretization = smoothError(grid, value);
    const rounding = 8 * Number.EPSILON * Math.abs(value);
    const error = discretization + trimmed(-1) + trimmed(1) + rounding;
    const estimate = { value, error, evaluations, method: CHI_METHOD, status: statusOf(value, error, accuracy) };
    if (estimate.status === "ok" || discretization <= rounding || 2 * evaluations - 1 > budget) return estimate;
    yield estimate;
    yield* grid.halve();
  }
}
