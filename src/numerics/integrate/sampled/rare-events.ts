// Looks for a rare event that no sample has hit and that follows no axis, such as a portfolio's loss passing a
// threshold. In normal scores of the unit cube it draws widely until a point lands in the event, walks to about the
// event's likeliest point, and measures it by importance sampling from there. It finds events in the tails, not thin
// ones in the body, and of several it measures one.
import { InputError } from "../../input-error";
import { dot, zeros } from "../../linalg/matrix";
import { norm } from "../../linalg/vector";
import { BLOCK_SIZE } from "../../points/point-set";
import { RandomStream } from "../../points/random-stream";
import { normalCdf } from "../../special/normal";
import type { Integrand } from "../integrand";
import { type Peak, massAbove } from "./peaks";

const SEARCH_NANOSECONDS = 2e7;
const NANOSECONDS_A_SCORE = 45;
/** The score of a coordinate within rounding of 1. */
const FARTHEST_SCORE = 8;
/** The deviations of the first draws, by how many searches can be afforded. */
const SPREADS = [[], [3], [2, 4]];
/** Of the highest value found. Lower ones are passed over, or an ordinary tail would draw the walk away. */
const LEAST_SHARE = 1e-3;
const STEPS = 4;
const HEADINGS = 8;
const BLOCKS_A_SEARCH = 2 * STEPS + 3;
/** Under importance weights only the near edge of an event is high, so a cheap formula gets more first draws. */
const FIRST_DRAWS = { nanoseconds: 1.5e6, mostBlocks: 16 };

class EventSearch {
  private readonly scores: Float64Array[];
  private readonly points: Float64Array[];
  private readonly values: Float64Array[];
  private readonly random = new RandomStream(0);
  /** The event is that a height is above this. */
  private level = 0;

  constructor(
    private readonly f: Integrand,
    private readonly output: number,
    private readonly sign: number,
    private readonly floor: number,
  ) {
    this.scores = zeros(f.dimension, BLOCK_SIZE);
    this.points = zeros(f.dimension, BLOCK_SIZE);
    this.values = zeros(f.outputs, BLOCK_SIZE);
  }

  run(spread: number, firstBlocks: number): Peak[] {
    const highest = this.highestOf(spread, firstBlocks);
    if (!highest) return [];
    this.level = this.floor + LEAST_SHARE * (highest.height - this.floor);
    let centre = highest.scores;
    centre = this.nearestHit(centre, centre);
    for (let step = 0; step < STEPS; step++) centre = this.nearestHit(centre, this.inwardAt(centre));
    return this.drawAbout(centre, 1).map((i) => ({
      volume: Math.exp(dot(centre, centre) / 2 - dot(centre, this.scoresAt(i))) / BLOCK_SIZE,
      height: this.heightAt(i),
    }));
  }

  private highestOf(spread: number, blocks: number): { height: number; scores: number[] } | undefined {
    const origin = new Array<number>(this.f.dimension).fill(0);
    let scores: number[] | undefined;
    this.level = this.floor;
    for (let block = 0; block < blocks; block++) {
      const hits = this.drawAbout(origin, spread);
      if (hits.length === 0) continue;
      const highest = hits.reduce((best, i) => (this.heightAt(i) > this.heightAt(best) ? i : best));
      [this.level, scores] = [this.heightAt(highest), this.scoresAt(highest)];
    }
    return scores && { height: this.level, scores };
  }

  /** The direction in which the event lies from a point on its edge. */
  private inwardAt(centre: readonly number[]): number[] {
    const hits = this.drawAbout(centre, 1);
    return this.scores.map(
      (column) =>
        hits.reduce((sum, i) => sum + column[i], 0) - (hits.length * column.reduce((sum, z) => sum + z)) / BLOCK_SIZE,
    );
  }

  /** The point of the event nearest the origin, on a fan of rays from `centre` round to `heading`. */
  private nearestHit(centre: number[], heading: readonly number[]): number[] {
    const [radius, stride] = [norm(centre), norm(heading)];
    for (let k = 0; k < HEADINGS; k++) {
      const turn = 1 - k / HEADINGS;
      const ray = centre.map((z, j) => (1 - turn) * z * stride + turn * heading[j] * radius);
      const unit = radius / norm(ray) / BLOCK_SIZE;
      if (!Number.isFinite(unit)) return centre;
      for (let i = k; i < BLOCK_SIZE; i += HEADINGS) ray.forEach((z, j) => (this.scores[j][i] = z * unit * (i + 1)));
    }
    const [nearest] = this.hits();
    return nearest === undefined ? centre : this.scoresAt(nearest);
  }

  private drawAbout(centre: readonly number[], spread: number): number[] {
    this.scores.forEach((column, j) => {
      for (let i = 0; i < BLOCK_SIZE; i++) column[i] = centre[j] + spread * this.random.normal();
    });
    return this.hits();
  }

  /** The places in the block of the scores that are in the event. */
  private hits(): number[] {
    this.scores.forEach((column, j) => {
      for (let i = 0; i < BLOCK_SIZE; i++)
        this.points[j][i] = normalCdf(Math.max(-FARTHEST_SCORE, Math.min(FARTHEST_SCORE, column[i])));
    });
    try {
      this.f.evaluate(this.points, BLOCK_SIZE, this.values);
    } catch (thrown) {
      // A fault this far out may never be sampled, and is reported if it is.
      if (thrown instanceof InputError) return [];
      throw thrown;
    }
    return [...this.values[0].keys()].filter((i) => this.heightAt(i) > this.level);
  }

  private heightAt(i: number): number {
    return this.sign * this.values[this.output][i];
  }

  private scoresAt(i: number): number[] {
    return this.scores.map((column) => column[i]);
  }
}

/** Points where `sign` times an output is above `floor`, each with the volume that it stands for. */
export function findRareEvent(f: Integrand, output: number, sign: number, floor: number): Peak[] {
  const blockCost = BLOCK_SIZE * (f.cost + NANOSECONDS_A_SCORE * f.dimension);
  const cost = f.outputs * BLOCKS_A_SEARCH * blockCost;
  const firstBlocks = Math.min(FIRST_DRAWS.mostBlocks, Math.ceil(FIRST_DRAWS.nanoseconds / (f.outputs * blockCost)));
  const spreads = SPREADS[Math.min(SPREADS.length - 1, Math.floor(SEARCH_NANOSECONDS / cost))];
  if (spreads.length === 0) return [];
  const search = new EventSearch(f, output, sign, floor);
  return spreads
    .map((spread) => search.run(spread, firstBlocks))
    .reduce((best, found) => (massAbove(found, floor) > massAbove(best, floor) ? found : best));
}
