// Runs an integrand over randomized points, a block at a time.
import { type Computation, Pacer } from "../computation";
import { InputError } from "../input-error";
import { zeros } from "../linalg/matrix";
import { type PointFamily, pointFamily } from "../points/create";
import { BLOCK_SIZE, type Block } from "../points/point-set";
import type { SamplingOptions } from "../points/sampling";
import type { KnownIntegrand } from "./known-integrand";
import { type Periodization, isLattice, periodized } from "./periodize";

export interface SamplerOptions extends SamplingOptions {
  /** The default is tent for lattices and none for the rest. */
  readonly periodize?: Periodization;
}

export interface Sampler {
  readonly family: PointFamily;
  /** Rough nanoseconds a point, making it included. */
  readonly cost: number;
  /** Hands `take` the values at points `from` to `to − 1` of one replicate, in order. */
  sample(
    replicate: number,
    from: number,
    to: number,
    take: (values: Block, count: number, start: number) => void,
  ): Computation<void>;
}

/** Past the last replicate that anyone can ask for, so a pilot is independent of them all. */
export const PILOT_REPLICATE = 10_000;

const NANOSECONDS_A_BLOCK = 2e6;

/** The points to evaluate at once, so that a costly integrand still pauses every few milliseconds. */
export function blockSizeFor(cost: number): number {
  return Math.max(1, Math.min(BLOCK_SIZE, Math.floor(NANOSECONDS_A_BLOCK / cost)));
}

export function* createSampler(original: KnownIntegrand, options: SamplerOptions): Computation<Sampler> {
  const { dimension, outputs } = original;
  if (options.randomize === "none")
    throw new InputError(
      "randomize",
      "cannot be none here, since an error bound needs randomized points. Leave it out.",
    );
  const family = yield* pointFamily({ ...options, dimension });
  const integrand = periodized(original, options.periodize ?? (isLattice(family.generator) ? "tent" : "none"));
  const cost = integrand.cost + family.cost + 3 * outputs;
  const step = blockSizeFor(cost);
  const points = zeros(dimension, step);
  const values = zeros(outputs, step);
  const pacer = new Pacer();
  return {
    family,
    cost,
    *sample(replicate, from, to, take) {
      const set = yield* family.replicate(replicate, to);
      for (let start = from; start < to; start += step) {
        const count = Math.min(step, to - start);
        set.fill(start, count, points);
        integrand.evaluate(points, count, values);
        take(values, count, start);
        if (pacer.isDue(count * cost)) yield;
      }
    },
  };
}
