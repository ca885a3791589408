// An option on a sum of lognormals, integrated in closed form along the leading factor.
//
// Exercising wherever the sum's mean given that factor is in the money is worth a known amount, the lower bound of
// Curran (1994) and of Rogers and Shi (1995). Only the gain from exercising correctly is left to sample. That gain is
// small and smooth, and it is the same for a call and a put, so parity holds exactly.
import { dot } from "../numerics/linalg/matrix";
import { norm } from "../numerics/linalg/vector";
import { normalInterval, normalPdf } from "../numerics/special/normal";
import type { ConditionalStrip } from "./conditional-strip";
import { ExponentialSum } from "./exponential-sum";
import { FARTHEST } from "./market";
import { ROUNDING } from "./valuation";

/** From z to √(z² + MARGIN²), the normal density falls by a factor of 1e17. */
const MARGIN = 9;

/** P(Z + shift is in the region), which is a flat list of the ends of intervals. */
function chanceOf(region: readonly number[], shift: number): number {
  let chance = 0;
  for (let i = 0; i < region.length; i += 2) chance += normalInterval(region[i] - shift, region[i + 1] - shift);
  return chance;
}

export class ConditionalOption {
  /** The lower bound, and a bound on its rounding. */
  readonly base: number;
  readonly rounding: number;
  /** The Greeks that go with the lower bound, if the strip has Greeks. */
  readonly baseGreeks: Float64Array;
  /** 1 or −1: the side of the strike that is out of the money, where small probabilities keep their digits. */
  private readonly side: number;
  /** The likeliest place where the lower bound's exercise starts. */
  private readonly edge: number;
  private readonly solver: ExponentialSum;
  private readonly baseChances: Float64Array;
  private readonly baseChance: number;
  private readonly baseEdge: Float64Array;

  /** `strike` is a present value; `sign` is 1 for a call and −1 for a put. */
  constructor(
    private readonly strip: ConditionalStrip,
    sign: number,
    private readonly strike: number,
    greekCount: number,
  ) {
    const { sum, regions, widest, steepest } = strip;
    const { means, slopes } = sum;
    this.side = strike >= means.reduce((total, mean) => total + mean, 0) ? 1 : -1;
    const sampled = regions.find(widest, means, strike, this.side);
    this.baseChances = slopes.map((slope) => chanceOf(sampled, slope));
    this.baseChance = chanceOf(sampled, 0);
    const nearest = sampled.reduce((best, end) => (Math.abs(end) < Math.abs(best) ? end : best), Infinity);
    this.edge = nearest;
    const reach = steepest + Math.min(FARTHEST, Math.hypot(nearest, MARGIN));
    this.solver = new ExponentialSum(regions.slopes, reach, Number.isFinite(nearest) ? nearest : 0);

    const exercised = regions.find(widest, means, strike, sign);
    const contributions = means.map((mean, k) => sign * mean * chanceOf(exercised, slopes[k]));
    const paid = sign * strike * chanceOf(exercised, 0);
    this.base = contributions.reduce((total, part) => total + part, -paid);
    const size = contributions.reduce((total, part) => total + Math.abs(part), Math.abs(paid));
    this.rounding = ROUNDING * size * (4 + Math.sqrt(means.length));
    this.baseEdge = new Float64Array(greekCount);
    this.addEdges(this.baseEdge, sampled, means);
    this.baseGreeks = this.baseEdge.slice();
    strip.greeks?.addContributions(this.baseGreeks, contributions, this.base);
  }

  /** What exercising correctly adds, on the path that the strip holds. What it adds to the Greeks goes to `greeks`. */
  gain(greeks: Float64Array): number {
    const { side, strike, strip, baseChances } = this;
    const quick = strip.series?.gain(strike, this.edge) ?? NaN;
    if (!Number.isNaN(quick)) return quick;
    const { amounts } = strip;
    const { slopes } = strip.sum;
    const contributions = strip.scratch;
    const region = strip.regions.find(this.solver, amounts, strike, side);
    let gain = -side * strike * (chanceOf(region, 0) - this.baseChance);
    for (let k = 0; k < slopes.length; k++) {
      gain += contributions[k] = side * amounts[k] * (chanceOf(region, slopes[k]) - baseChances[k]);
    }
    if (strip.greeks) {
      for (let i = 0; i < greeks.length; i++) greeks[i] = -this.baseEdge[i];
      strip.greeks.addContributions(greeks, contributions, gain);
      this.addEdges(greeks, region, amounts);
    }
    return gain;
  }

  private addEdges(greeks: Float64Array, region: readonly number[], amounts: Float64Array): void {
    const { sum, scratch: terms } = this.strip;
    const { slopes } = sum;
    for (const end of region) {
      if (!this.strip.greeks || normalPdf(end) === 0) continue;
      for (let k = 0; k < slopes.length; k++) terms[k] = amounts[k] * Math.exp(slopes[k] * (end - slopes[k] / 2));
      const steepness = Math.abs(dot(terms, slopes));
      const isCrossing = steepness > ROUNDING * this.strip.steepest * norm(terms);
      if (isCrossing) this.strip.greeks.addEdge(greeks, terms, normalPdf(end) / steepness);
    }
  }
}
