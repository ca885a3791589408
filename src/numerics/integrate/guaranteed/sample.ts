// One randomized sequence, sampled in doublings, with the spectrum of each output.
import type { Computation } from "../../computation";
import { InputError } from "../../input-error";
import type { GeneratorName, SamplingOptions } from "../../points/sampling";
import type { Sampler } from "../qmc/sampler";
import { Tally } from "../sampled/tally";
import { TAIL_LENGTH } from "../sampled/unseen";
import { FIRST_BAND, LAG, Spectrum } from "./spectrum";
import type { Basis } from "./transform";

export const FIRST_LEVEL = FIRST_BAND + LAG;
/** The papers' inflation factor is this over the sample size. */
export const INFLATION = 5;

/** The extensible sequences in base 2 whose first 2^m points are a shifted group. */
export const GUARANTEED_GENERATORS: readonly GeneratorName[] = ["sobol", "niederreiter", "lattice"];

/** Whether a randomization keeps that structure. */
export function keepsGroup({ generator, randomize }: SamplingOptions): boolean {
  return generator === "lattice" || randomize === undefined || randomize === "linear" || randomize === "digital";
}

export function checkSequence(options: SamplingOptions): void {
  const { generator } = options;
  if (generator && !GUARANTEED_GENERATORS.some((name) => name === generator))
    throw new InputError(
      "generator",
      `${typeof generator === "string" ? generator : "a net of your own"} has no coefficient bound. Use ${GUARANTEED_GENERATORS.join(", ")}, or method=replicates.`,
    );
  if (!keepsGroup(options))
    throw new InputError(
      "randomize",
      `${options.randomize} has no coefficient bound. Use linear or digital, or method=replicates.`,
    );
}

export class SpectralSample {
  readonly basis: Basis;
  readonly spectra: Spectrum[];
  readonly tallies: Tally[];
  /** The sample has 2^level points. */
  level = FIRST_LEVEL - 1;
  size = 0;

  constructor(
    private readonly sampler: Sampler,
    outputs: number,
    capacity: number,
    private readonly replicate = 0,
  ) {
    this.basis = sampler.family.generator === "lattice" ? "Fourier" : "Walsh";
    this.spectra = Array.from({ length: outputs }, () => new Spectrum(this.basis, capacity));
    this.tallies = this.spectra.map(() => Tally.empty(TAIL_LENGTH));
  }

  *double(): Computation<void> {
    const { spectra, tallies, size: from } = this;
    this.size = 2 ** ++this.level;
    for (const spectrum of spectra) spectrum.grow(this.size);
    yield* this.sampler.sample(this.replicate, from, this.size, (values, count, start) =>
      spectra.forEach((spectrum, k) => {
        tallies[k].add(values[k], count);
        spectrum.store(values[k], count, start, tallies[k].largest);
      }),
    );
    for (const spectrum of spectra) {
      yield* spectrum.absorb();
      yield;
    }
  }

  mean(output: number): number {
    return this.tallies[output].sum / this.size;
  }

  /** The papers' bound on one output's error. */
  bound(output: number): number {
    return (INFLATION * this.spectra[output].bandSums[this.level - LAG]) / this.size;
  }
}
