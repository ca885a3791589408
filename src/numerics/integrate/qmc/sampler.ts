// Runs an integrand over randomized points, a block at a time.
import { type Computation, Pacer } from "../../computation";
import { zeros } from "../../linalg/matrix";
import { type PointFamily, pointFamily } from "../../points/create";
import type { Block } from "../../points/point-set";
import { type SamplingOptions, checkRandomized } from "../../points/sampling";
import type { KnownIntegrand } from "../known-integrand";
import { blockSizeFor } from "../pacing";
import { type Periodization, isLattice, periodized } from "../periodize";

export interface SamplerOptions extends SamplingOptions {
  /** The default is tent for lattices and none for the rest. */
  readonly periodize?: Periodization;
}

/** Past the last replicate that anyone can ask for, so a pilot is independent of them all. */
export const PILOT_REPLICATE = 10_000;

export class Sampler {
  /** Rough nanoseconds a point, making it included. */
  readonly cost: number;
  private readonly points: Block;
  private readonly values: Block;
  private readonly pacer = new Pacer();

  constructor(
    readonly family: PointFamily,
    private readonly integrand: KnownIntegrand,
  ) {
    this.cost = integrand.cost + family.cost + 3 * integrand.outputs;
    this.points = zeros(integrand.dimension, blockSizeFor(this.cost));
    this.values = zeros(integrand.outputs, blockSizeFor(this.cost));
  }

  /** Hands `take` the values at points `from` to `to − 1` of one replicate, in order. */
  *sample(
    replicate: number,
    from: number,
    to: number,
    take: (values: Block, count: number, start: number) => void,
  ): Computation<void> {
    const { points, values } = this;
    const set = yield* this.family.replicate(replicate, to);
    for (let start = from; start < to; start += values[0].length) {
      const count = Math.min(values[0].length, to - start);
      set.fill(start, count, points);
      this.integrand.evaluate(points, count, values);
      take(values, count, start);
      if (this.pacer.isDue(count * this.cost)) yield;
    }
  }
}

export function* createSampler(integrand: KnownIntegrand, options: SamplerOptions): Computation<Sampler> {
  checkRandomized(options);
  const family = yield* pointFamily({ ...options, dimension: integrand.dimension });
  return new Sampler(
    family,
    periodized(integrand, options.periodize ?? (isLattice(family.generator) ? "tent" : "none")),
  );
}
