import type { Block } from "../../points/point-set";
import { Tally } from "../sampled/tally";
import { TAIL_LENGTH } from "../sampled/unseen";
import { type Grid, slabCount } from "./grid";

/** A block of cells with two points in each, the pair of cell c at 2c and 2c + 1. */
export interface Pairs {
  count: number;
  readonly points: Block;
  /** The share of the cube that each of the cell's points stands for. */
  readonly weights: Float64Array;
  /** For each axis, the cell's slab, and the squared distance between its points in units of its width. */
  readonly slabs: readonly Uint8Array[];
  readonly gaps: Block;
}

/** The mean and the variance of the squared distance between two uniform numbers. */
const GAP_MEAN = 1 / 6;
const GAP_VARIANCE = 7 / 180;

/** One output's running sums. Squares are kept in units of the largest difference so far, to stay in range. */
export class PairTally {
  /** Of each point's part in the value times the number of points, which has the value as its mean. */
  readonly terms = Tally.empty(TAIL_LENGTH);
  /** The most that one point would have changed the value, had it been like its partner or the cell before. */
  influence = 0;
  lowest = Infinity;
  highest = -Infinity;
  readonly slabVariances: Float64Array[];
  private readonly gapMoments: Float64Array;
  private readonly squares: Float64Array;
  private variance = 0;
  private fourthPowers = 0;
  private unit = 0;
  private last: number | undefined;

  constructor(
    grid: Grid,
    mostPairs: number,
    readonly size: number,
  ) {
    this.slabVariances = grid.map((axis) => new Float64Array(slabCount(axis)));
    this.gapMoments = new Float64Array(grid.length);
    this.squares = new Float64Array(mostPairs);
  }

  get value(): number {
    return this.terms.sum / this.size;
  }

  get deviation(): number {
    return this.unit * Math.sqrt(this.variance);
  }

  slabShare(axis: number, slab: number): number {
    return this.slabVariances[axis][slab] / this.variance;
  }

  /**
   * An axis's share of the variance, from how the squared differences grow with the gap along it. Twice the noise in
   * that is added, so that a few large differences cannot starve an axis.
   */
  axisShare(axis: number): number {
    const share = ((this.gapMoments[axis] / this.variance - GAP_MEAN) * GAP_MEAN) / GAP_VARIANCE;
    return Math.max(0, share) + (2 * Math.sqrt(this.fourthPowers)) / this.variance;
  }

  /** Overwrites the values. */
  add(pairs: Pairs, values: Float64Array): void {
    const { count, weights } = pairs;
    const { squares } = this;
    let { influence, lowest, highest, last = values[0] } = this;
    let largest = 0;
    for (let c = 0; c < count; c++) {
      const first = weights[c] * values[2 * c];
      const second = weights[c] * values[2 * c + 1];
      squares[c] = Math.abs(first - second);
      largest = Math.max(largest, squares[c]);
      influence = Math.max(influence, Math.abs(first - weights[c] * last));
      last = values[2 * c + 1];
      lowest = Math.min(lowest, values[2 * c], last);
      highest = Math.max(highest, values[2 * c], last);
      values[2 * c] = first * this.size;
      values[2 * c + 1] = second * this.size;
    }
    if (largest > this.unit) this.changeUnit(largest);
    for (let c = 0; c < count; c++) {
      const square = largest > 0 ? (squares[c] / this.unit) ** 2 : 0;
      squares[c] = square;
      this.variance += square;
      this.fourthPowers += square * square;
    }
    this.terms.add(values, 2 * count);
    this.influence = Math.max(influence, largest);
    [this.lowest, this.highest, this.last] = [lowest, highest, last];
    this.locate(pairs);
  }

  /** Shares out the variance of the pairs just added. */
  private locate({ count, slabs, gaps }: Pairs): void {
    const { squares } = this;
    this.slabVariances.forEach((variances, j) => {
      const [slab, gap] = [slabs[j], gaps[j]];
      let moment = 0;
      for (let c = 0; c < count; c++) {
        variances[slab[c]] += squares[c];
        moment += gap[c] * squares[c];
      }
      this.gapMoments[j] += moment;
    });
  }

  private changeUnit(unit: number): void {
    const ratio = (this.unit / unit) ** 2;
    for (const sums of [this.gapMoments, ...this.slabVariances]) sums.forEach((sum, i) => (sums[i] = sum * ratio));
    this.variance *= ratio;
    this.fourthPowers *= ratio * ratio;
    this.unit = unit;
  }
}
