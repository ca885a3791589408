// An option on a sum of lognormals, integrated in closed form along the leading factor.
//
// Exercising wherever the sum's mean given that factor is in the money is worth a known amount, the lower bound of
// Curran (1994) and of Rogers and Shi (1995). Only the gain from exercising correctly is left to sample. That gain is
// small and smooth, and it is the same for a call and a put, so parity holds exactly.
import { dot } from "../numerics/linalg/matrix";
import { normalInterval, normalPdf } from "../numerics/special/normal";
import { ExponentialSum } from "./exponential-sum";
import type { FactoredSum } from "./lognormal-sum";
import type { SumGreeks } from "./sum-greeks";
import { ROUNDING } from "./valuation";

/** The normal density underflows beyond the first, and falls by a factor of 1e-17 over the second, in quadrature. */
const FARTHEST = 38;
const MARGIN = 9;

/** P(Z + shift is in the region), which is a flat list of the ends of intervals. */
function chanceOf(region: readonly number[], shift: number): number {
  let chance = 0;
  for (let i = 0; i < region.length; i += 2) chance += normalInterval(region[i] - shift, region[i + 1] - shift);
  return chance;
}

/** Finds where the sum is above or below a strike. Terms with one slope, the strike among them, are added first. */
class ExerciseRegions {
  readonly slopes: Float64Array;
  private readonly groupOf: Int32Array;
  private readonly scales: Float64Array;
  private readonly coefficients: Float64Array;
  private readonly sizes: Float64Array;

  constructor(termSlopes: Float64Array) {
    const all = [...termSlopes, 0];
    const tie = 1e-12 * Math.max(...all.map(Math.abs));
    const distinct: number[] = [];
    this.groupOf = new Int32Array(all.length);
    for (const term of all.map((_, k) => k).sort((a, b) => all[a] - all[b])) {
      if (!(all[term] - distinct[distinct.length - 1] <= tie)) distinct.push(all[term]);
      this.groupOf[term] = distinct.length - 1;
    }
    this.slopes = Float64Array.from(distinct);
    this.scales = termSlopes.map((slope) => Math.exp(-0.5 * slope * slope));
    [this.coefficients, this.sizes] = [this.slopes.slice(), this.slopes.slice()];
  }

  /** A sum that always equals the strike counts as exercised half the time. */
  find(solver: ExponentialSum, amounts: Float64Array, strike: number, side: number): number[] {
    const { groupOf, scales, coefficients, sizes } = this;
    coefficients.fill(0);
    sizes.fill(0);
    for (let k = 0; k <= amounts.length; k++) {
      const term = k < amounts.length ? amounts[k] * scales[k] : -strike;
      coefficients[groupOf[k]] += term;
      sizes[groupOf[k]] += Math.abs(term);
    }
    let isTied = true;
    for (let group = 0; group < sizes.length; group++) {
      if (Math.abs(coefficients[group]) <= ROUNDING * sizes[group]) coefficients[group] = 0;
      else isTied = false;
    }
    return isTied ? (side > 0 ? [0, Infinity] : [-Infinity, 0]) : solver.positiveRegion(coefficients, side);
  }
}

/** What the strikes of a strip share. */
export class ConditionalStrip {
  readonly regions: ExerciseRegions;
  readonly widest: ExponentialSum;
  readonly steepest: number;
  readonly scratch: Float64Array;
  /** Rough nanoseconds a strike and point. */
  readonly cost: number;

  constructor(
    readonly sum: FactoredSum,
    readonly greeks?: SumGreeks,
  ) {
    this.regions = new ExerciseRegions(sum.slopes);
    this.steepest = Math.max(...sum.slopes.map(Math.abs));
    this.widest = new ExponentialSum(this.regions.slopes, FARTHEST + this.steepest, 0);
    this.scratch = new Float64Array(sum.slopes.length);
    const signs = Array.from(sum.means.keys())
      .sort((a, b) => sum.slopes[a] - sum.slopes[b])
      .map((term) => sum.means[term] > 0);
    const changes = signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
    this.cost = (150 + 50 * sum.slopes.length) * (1 + changes) + (greeks?.cost ?? 0);
  }
}

export class ConditionalOption {
  /** The lower bound, and a bound on its rounding. */
  readonly base: number;
  readonly rounding: number;
  /** The Greeks that go with the lower bound, if the strip has Greeks. */
  readonly baseGreeks: Float64Array;
  /** 1 or −1: the side of the strike that is out of the money, where small probabilities keep their digits. */
  private readonly side: number;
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

  /** What exercising correctly adds, given the terms' amounts. What it adds to the Greeks is written to `greeks`. */
  gain(amounts: Float64Array, greeks: Float64Array): number {
    const { side, strike, strip, baseChances } = this;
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
      const isCrossing = steepness > ROUNDING * this.strip.steepest * Math.sqrt(dot(terms, terms));
      if (isCrossing) this.strip.greeks.addEdge(greeks, terms, normalPdf(end) / steepness);
    }
  }
}
