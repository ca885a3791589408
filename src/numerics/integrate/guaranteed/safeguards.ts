// Three floors under the coefficient bound, for the ways in which it is known to be too small.
// - Coefficients that hardly decay, as in many variables: the error is at least their noise.
// - A coefficient that the net confuses with the mean, which no transform of one sample can show: the error is at
//   least the distance to four independent samples of a quarter the size. They double the evaluations.
// - Jumps, rare events and heavy tails: the guards of the replicate method.
import type { Computation } from "../../computation";
import { normalQuantile } from "../../special/normal-quantile";
import type { Sampler } from "../qmc/sampler";
import { total } from "../sampled/tally";
import type { Guard, Unseen } from "../sampled/unseen";
import type { SpectralSample } from "./sample";

const WITNESSES = 4;
/** The least that kept 98% of errors true on a product of kinks, where Sobol' points confuse large coefficients. */
const WITNESS_MARGIN = 1.5;

export class Safeguards {
  private readonly sums: Float64Array[];
  private size = 0;

  constructor(
    private readonly sampler: Sampler,
    private readonly sample: SpectralSample,
    private readonly guard: Guard,
    private readonly confidence: number,
  ) {
    this.sums = sample.tallies.map(() => new Float64Array(WITNESSES));
  }

  /** Each output's least error at the sample's present size. */
  *floors(): Computation<Unseen[]> {
    const { sample, sums, size: from } = this;
    const size = (this.size = sample.size / WITNESSES);
    for (let witness = 0; witness < WITNESSES; witness++) {
      yield* this.sampler.sample(1 + witness, from, size, (values, count) =>
        values.forEach((column, k) => (sums[k][witness] += total(column, count))),
      );
    }
    const critical = -normalQuantile((1 - this.confidence) / 2);
    const floors: Unseen[] = [];
    for (const [k, spectrum] of sample.spectra.entries()) {
      const { error, advice } = this.guard(k, sample.tallies[k], sample.size);
      const distance = Math.hypot(...sums[k].map((sum) => sum / size - sample.mean(k))) / Math.sqrt(WITNESSES);
      floors.push({ error: Math.max(error, WITNESS_MARGIN * distance, critical * spectrum.noise()), advice });
      yield;
    }
    return floors;
  }
}
