import { type Computation, Pacer } from "../../computation";
import { InputError } from "../../input-error";
import { BLOCK_SIZE, type Block } from "../../points/point-set";
import type { Integrand } from "../integrand";
import { evaluateInParts } from "../pacing";
import { type Box, extent } from "./box";

/** Nanoseconds to place one coordinate and add up its share of the value. */
const COST_OF_A_COORDINATE = 4;

export function newBlock(arrays: number): Block {
  const memory = new Float64Array(arrays * BLOCK_SIZE);
  return Array.from({ length: arrays }, (_, k) => memory.subarray(k * BLOCK_SIZE, (k + 1) * BLOCK_SIZE));
}

/** Evaluates an integrand at a rule's nodes, carried from [-1, 1] in each variable to a box, and counts the work. */
export class Sampler {
  evaluations = 0;
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** The last block's values times the map's Jacobian: their mean over the nodes' cube, by `volumeOf`, is the integral. */
  readonly values: Block;
  readonly pacer = new Pacer();
  private readonly points: Block;
  private readonly jacobian: Float64Array;

  constructor(readonly integrand: Integrand) {
    this.cost = integrand.cost + COST_OF_A_COORDINATE * (integrand.dimension + integrand.outputs);
    const rows = newBlock(integrand.dimension + integrand.outputs + 1);
    this.points = rows.slice(0, integrand.dimension);
    this.values = rows.slice(integrand.dimension, -1);
    this.jacobian = rows[rows.length - 1];
  }

  /** Takes `count` nodes, at most BLOCK_SIZE, from `start` on. */
  *sample(box: Box, nodes: Block, start: number, count: number): Computation<void> {
    const { integrand, points, values } = this;
    const stretched = this.place(box, nodes, start, count);
    this.evaluations += count;
    yield* evaluateInParts(integrand, points, count, values);
    if (stretched) for (const row of values) for (let i = 0; i < count; i++) row[i] *= this.jacobian[i];
    if (this.pacer.isDue(count * this.cost)) yield;
  }

  /** Returns whether a range is infinite, so that the Jacobian counts. */
  private place({ lower, upper }: Box, nodes: Block, start: number, count: number): boolean {
    let stretched = false;
    for (let axis = 0; axis < lower.length; axis++) {
      const from = nodes[axis];
      const to = this.points[axis];
      const half = (upper[axis] - lower[axis]) / 2;
      if (half < Infinity) {
        const centre = lower[axis] + half;
        for (let i = 0; i < count; i++) to[i] = centre + half * from[start + i];
      } else {
        if (!stretched) this.jacobian.fill(1);
        stretched = true;
        this.stretch(lower[axis], upper[axis], from.subarray(start, start + count), to);
      }
    }
    return stretched;
  }

  /** Each output's absolute value at one point, or undefined if one is not finite there. */
  sizesAt(point: readonly number[]): number[] | undefined {
    point.forEach((x, axis) => (this.points[axis][0] = x));
    this.evaluations++;
    try {
      this.integrand.evaluate(this.points, 1, this.values);
      return this.values.map((row) => Math.abs(row[0]));
    } catch (thrown) {
      if (thrown instanceof InputError) return undefined;
      throw thrown;
    }
  }

  private stretch(lower: number, upper: number, nodes: Float64Array, points: Float64Array): void {
    const scale = extent(lower, upper);
    const [end, direction] = lower > -Infinity ? [lower, 1] : [upper, -1];
    for (let i = 0; i < nodes.length; i++) {
      const t = direction * nodes[i];
      if (end === Infinity) {
        points[i] = nodes[i] / (1 - t * t);
        this.jacobian[i] *= (2 * (1 + t * t)) / (1 - t * t) ** 2;
      } else {
        points[i] = end + (direction * scale * (1 + t)) / (1 - t);
        this.jacobian[i] *= 4 / (1 - t) ** 2;
      }
    }
  }
}
