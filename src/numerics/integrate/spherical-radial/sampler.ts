// Evaluates the points of successive rule samples in full blocks, whatever the size of a sample.
import { type Computation, Pacer } from "../../computation";
import { zeros } from "../../linalg/matrix";
import type { Uniforms } from "../../linalg/sphere";
import type { Block } from "../../points/point-set";
import type { Integrand } from "../integrand";
import { blockSizeFor } from "../pacing";
import { Tally } from "../sampled/tally";
import { TAIL_LENGTH } from "../sampled/unseen";
import type { PointPair, RandomRule } from "./rules";

/** What has been seen of one output, over all replicates. */
export interface Seen {
  readonly values: Tally;
  lowestSample: number;
  highestSample: number;
}

export function nothingSeen(outputs: number): Seen[] {
  return Array.from({ length: outputs }, () => ({
    values: Tally.empty(TAIL_LENGTH),
    lowestSample: Infinity,
    highestSample: -Infinity,
  }));
}

export class RuleSampler {
  /** Rough nanoseconds a point. */
  readonly cost: number;
  private readonly points: Block;
  private readonly values: Block;
  private readonly weights: Float64Array;
  private readonly atOrigin: Float64Array;
  private readonly pacer = new Pacer();

  constructor(
    private readonly g: Integrand,
    private readonly rule: RandomRule,
  ) {
    this.cost = g.cost + 4 * g.dimension + 10 * g.outputs + rule.cost / rule.points;
    const size = 2 * Math.ceil(blockSizeFor(this.cost) / 2);
    this.points = zeros(g.dimension, size);
    this.values = zeros(g.outputs, size);
    this.weights = new Float64Array(size);
    // The rule of degree 1 gives the origin no weight, so g need not be finite there.
    if (rule.points > 2) g.evaluate(this.points, 1, this.values);
    this.atOrigin = Float64Array.from(this.values, (column) => column[0]);
  }

  /** Each output's sum over samples `from` to `to − 1`. */
  *sum(
    numbersOf: (sample: number) => Uniforms,
    from: number,
    to: number,
    seen: readonly Seen[],
  ): Computation<Float64Array> {
    const [totals, partial] = zeros(2, this.g.outputs);
    let [done, waiting] = [0, 0];
    const flush = (): void => {
      this.g.evaluate(this.points, waiting, this.values);
      seen.forEach((own, k) => {
        own.values.add(this.values[k], waiting);
        for (let i = 0, left = this.rule.points - (done % this.rule.points); i < waiting; i++) {
          partial[k] += this.weights[i] * (this.values[k][i] - this.atOrigin[k]);
          if (--left > 0) continue;
          const sample = this.atOrigin[k] + partial[k];
          totals[k] += sample;
          own.lowestSample = Math.min(own.lowestSample, sample);
          own.highestSample = Math.max(own.highestSample, sample);
          partial[k] = 0;
          left = this.rule.points;
        }
      });
      [done, waiting] = [done + waiting, 0];
    };
    for (let sample = from; sample < to; sample++) {
      for (const pair of yield* this.rule.draw(numbersOf(sample))) {
        this.place(pair, waiting);
        if ((waiting += 2) === this.weights.length) flush();
        if (this.pacer.isDue(2 * this.cost)) yield;
      }
    }
    if (waiting > 0) flush();
    return totals;
  }

  private place({ first, second, a, b, weight }: PointPair, at: number): void {
    const { points } = this;
    for (let j = 0; j < points.length; j++) points[j][at + 1] = -(points[j][at] = a * first[j] + b * second[j]);
    this.weights[at] = this.weights[at + 1] = weight;
  }
}
