// What the options of a strip share: a factored sum, its current path, and the search for where to exercise.
import type { Block } from "../numerics/points/point-set";
import { ExponentialSum } from "./exponential-sum";
import { HermiteSum } from "./hermite-sum";
import type { FactoredSum } from "./lognormal-sum";
import { FARTHEST } from "./market";
import type { SumGreeks } from "./sum-greeks";
import { ROUNDING } from "./valuation";

/** With fewer terms, a series is no quicker. */
const LEAST_SERIES_TERMS = 5;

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

/** The work of finding every zero grows with the changes of sign among the terms, in order of slope. */
function signChanges({ means, slopes }: FactoredSum): number {
  const signs = Array.from(means.keys())
    .sort((a, b) => slopes[a] - slopes[b])
    .map((term) => means[term] > 0);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
}

export class ConditionalStrip {
  readonly regions: ExerciseRegions;
  readonly widest: ExponentialSum;
  readonly series?: HermiteSum;
  readonly steepest: number;
  /** The terms on the current path. */
  readonly amounts: Float64Array;
  readonly scratch: Float64Array;
  /** Rough nanoseconds a point: once, and for each strike. */
  readonly pathCost: number;
  readonly strikeCost: number;

  constructor(
    readonly sum: FactoredSum,
    readonly greeks?: SumGreeks,
  ) {
    const { means, slopes } = sum;
    this.regions = new ExerciseRegions(slopes);
    this.steepest = Math.max(...slopes.map(Math.abs));
    this.widest = new ExponentialSum(this.regions.slopes, FARTHEST + this.steepest, 0);
    this.series = greeks || means.length < LEAST_SERIES_TERMS ? undefined : HermiteSum.of(means, slopes);
    [this.amounts, this.scratch] = [means.slice(), means.slice()];
    this.pathCost = sum.cost + means.length * (this.series?.length ?? 0);
    const direct = (200 + 50 * means.length) * (1 + signChanges(sum) / 3) + (greeks?.cost ?? 0);
    // Paths beyond the reach of the series take the direct way.
    this.strikeCost = this.series ? 400 + direct / 8 : direct;
  }

  /** Takes path `i` from rows of amounts. */
  load(rows: Block, i: number): void {
    const { amounts } = this;
    for (let k = 0; k < amounts.length; k++) amounts[k] = rows[k][i];
    this.series?.load(amounts);
  }
}
