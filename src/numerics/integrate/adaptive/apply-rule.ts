// One symmetric rule on one box, with the error taken from its null rules (after Berntsen, Espelid and Genz): where
// they fall steadily with degree the fall is carried one step on, and elsewhere the largest of them is multiplied.
// Samples cannot see between the nodes; that is the guard's job.
import type { Computation } from "../../computation";
import { BLOCK_SIZE } from "../../points/point-set";
import { type Box, middle, volumeOf, widestAxis } from "./box";
import { type Piece, zeroList } from "./piece";
import type { Sampler } from "./sampler";
import type { SymmetricRule } from "./symmetric-rule";

const SAFETY = 8;
/** Null rules that fall by this factor a step, or faster, show a smooth integrand. */
const STEADY_FALL = 0.5;

/** How far rounding moves a node, as a share of the box's width. */
function nodeRounding({ lower, upper }: Box): number {
  let most = 0;
  for (let j = 0; j < lower.length; j++)
    most = Math.max(most, Math.abs(middle(lower[j], upper[j])) / (upper[j] - lower[j]));
  return Number.EPSILON * most;
}

export class RuleApplier {
  private readonly orbits: number;
  /** For each output, each orbit's sum of f and then of |f|. */
  private readonly sums: number[][];
  /** For each output, the fourth difference along each axis. */
  private readonly differences: number[][];
  /** The orbits on the axes that the differences use, as indices of their first nodes. */
  private readonly inner: number;
  private readonly outer: number;

  constructor(
    readonly rule: SymmetricRule,
    private readonly sampler: Sampler,
    private readonly whole: Box,
  ) {
    const { dimension, outputs } = sampler.integrand;
    this.orbits = rule.weights.length;
    this.sums = zeroList(outputs).map(() => zeroList(2 * this.orbits));
    this.differences = zeroList(outputs).map(() => zeroList(dimension));
    const onAxes = rule.starts.slice(1, rule.orbitsOnAxes + 1);
    this.inner = onAxes[(onAxes.length - 2) >> 1];
    this.outer = onAxes[onAxes.length - 1];
  }

  /** `allowed` is each output's tolerance, to weigh one against another. */
  *apply(box: Box, allowed: readonly number[]): Computation<Piece> {
    const { rule, sampler } = this;
    for (const sums of this.sums) sums.fill(0);
    for (let start = 0; start < rule.size; start += BLOCK_SIZE) {
      const count = Math.min(BLOCK_SIZE, rule.size - start);
      yield* sampler.sample(box, rule.nodes, start, count);
      for (let k = 0; k < this.sums.length; k++) {
        this.accumulate(sampler.values[k], start, count, this.sums[k]);
        if (start === 0) this.difference(sampler.values[k], this.differences[k]);
      }
    }
    return this.summarize(box, allowed);
  }

  private accumulate(values: Float64Array, start: number, count: number, sums: number[]): void {
    const { starts } = this.rule;
    for (let orbit = 0; orbit < this.orbits; orbit++) {
      const end = Math.min(count, starts[orbit + 1] - start);
      let sum = 0;
      let mass = 0;
      for (let i = Math.max(0, starts[orbit] - start); i < end; i++) {
        sum += values[i];
        mass += Math.abs(values[i]);
      }
      sums[orbit] += sum / (starts[orbit + 1] - starts[orbit]);
      sums[this.orbits + orbit] += mass / (starts[orbit + 1] - starts[orbit]);
    }
  }

  private difference(values: Float64Array, differences: number[]): void {
    const { inner, outer } = this;
    const ratio = (this.rule.nodes[0][outer] / this.rule.nodes[0][inner]) ** 2;
    for (let axis = 0; axis < differences.length; axis++) {
      const near = values[inner + 2 * axis] + values[inner + 2 * axis + 1] - 2 * values[0];
      const far = values[outer + 2 * axis] + values[outer + 2 * axis + 1] - 2 * values[0];
      differences[axis] = Math.abs(far - ratio * near);
    }
  }

  private summarize(box: Box, allowed: readonly number[]): Piece {
    const { weights } = this.rule;
    const outputs = this.sums.length;
    const [values, errors, masses] = [zeroList(outputs), zeroList(outputs), zeroList(outputs)];
    const piece: Piece = { box, values, errors, masses, axis: 0, next: "none", priority: 0 };
    const volume = volumeOf(box);
    let worst = -1;
    for (let k = 0; k < outputs; k++) {
      const sums = this.sums[k];
      let mean = 0;
      let mass = 0;
      let spread = 0;
      for (let orbit = 0; orbit < this.orbits; orbit++) {
        mean += weights[orbit] * sums[orbit];
        mass += Math.abs(weights[orbit]) * sums[this.orbits + orbit];
        spread += Math.abs(weights[orbit] * (sums[orbit] - sums[0]));
      }
      const high = this.nullSize(0, sums);
      const mid = this.nullSize(1, sums);
      const low = this.nullSize(2, sums);
      const fall = Math.max(high / mid, mid / low) / STEADY_FALL;
      const noise = 4 * Number.EPSILON * mass + 2 * nodeRounding(box) * spread;
      const error = SAFETY * (fall < 1 ? STEADY_FALL * fall * fall * mid : Math.max(high, mid, low));
      const isNoise = Math.min(error, Math.max(high, mid)) <= noise;
      values[k] = volume * mean;
      masses[k] = volume * mass;
      errors[k] = volume * (isNoise ? noise : error);
      if (isNoise || errors[k] / allowed[k] <= worst) continue;
      worst = errors[k] / allowed[k];
      piece.next = fall < 1 ? "raise" : "halve";
      piece.axis = this.chooseAxis(box, this.differences[k], high);
    }
    return piece;
  }

  private nullSize(group: number, sums: readonly number[]): number {
    let size = 0;
    for (const weights of this.rule.nullRules[group]) {
      let sum = 0;
      for (let orbit = 0; orbit < this.orbits; orbit++) sum += weights[orbit] * sums[orbit];
      size += Math.abs(sum);
    }
    return size;
  }

  /** Differences too small to explain the null rules mean an integrand that is flat along the axes, but not off them. */
  private chooseAxis(box: Box, differences: readonly number[], nullSize: number): number {
    let axis = 0;
    for (let j = 1; j < differences.length; j++) if (differences[j] > differences[axis]) axis = j;
    return differences[axis] > nullSize / 10 ? axis : widestAxis(box, this.whole);
  }
}
