// How far the chi rule must reach. The paper's trimming bound is for |f| ≤ 1; here f may grow, or be 0 until far out.
import type { Computation } from "../../computation";
import { InputError } from "../../input-error";
import type { ChiGrid, ChiNode } from "./rule";

/** The density is not followed below this. */
const LEAST_MASS = 1e-300;
export const SURVEY_NODES = 16;

/** The result of a step, or undefined if it met a point where f is not finite. */
function* whileFinite<T>(step: Computation<T>): Computation<T | undefined> {
  try {
    return yield* step;
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}

/** One tail of a grid: side −1 is towards x = 0. */
export class ChiTail {
  private readonly farthest: number;
  private readonly outposts: ChiNode[] = [];
  private spacing = 0;

  constructor(
    private readonly grid: ChiGrid,
    private readonly side: -1 | 1,
  ) {
    this.farthest = grid.density.window(LEAST_MASS)[side < 0 ? 0 : 1];
  }

  /** Samples the rest of the tail coarsely, for as far as f is finite. */
  *survey(): Computation<void> {
    const { t } = this.grid.end(this.side);
    this.spacing = Math.abs(this.farthest - t) / SURVEY_NODES;
    for (let i = 1; i <= SURVEY_NODES; i++) {
      const found = yield* whileFinite(this.grid.nodesAt([t + this.side * i * this.spacing]));
      if (!found) return;
      this.outposts.push(found[0]);
    }
  }

  /** What lies beyond the grid: the bound times f's size there, or more if the terms fall slowly or rise again. */
  get trimmed(): number {
    const { grid, side } = this;
    const [last, before] = [grid.end(side), grid.end(side, 1)];
    const bounded = grid.density.tailBeyond(last.t) * Math.max(Math.abs(last.value), Math.abs(before.value));
    const ratio = Math.min(0.999, Math.abs(last.term / before.term) || 0);
    const beyond = this.outposts.filter(({ t }) => side * (t - last.t) > 0);
    const surveyed = beyond.reduce((sum, { term }) => sum + Math.abs(term) * this.spacing, 0);
    return Math.max(bounded, (Math.abs(last.term) * grid.step * ratio) / (1 - ratio), surveyed);
  }

  /** Extends the grid until little enough is left out. False if f or the density goes out of range first. */
  *spread(allowed: () => number, maxEvaluations: number): Computation<boolean> {
    const { grid, side } = this;
    while (this.trimmed > allowed() && grid.evaluations < maxEvaluations) {
      if (side * (grid.end(side).t - this.farthest) > 0 || !(yield* whileFinite(grid.extend(side)))) return false;
    }
    return true;
  }
}
