// E f(√(χ²/df)) by Kabaila and Ranathunga's nested trapezoidal rule, for any real df > 0. It converges exponentially
// for a smooth f, and only as the step or its square for a jump or a kink.
import type { Computation } from "../../computation";
import type { ChiDensity } from "./density";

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
