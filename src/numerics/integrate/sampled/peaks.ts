// Looks for values far beyond those that a sample has seen, by bisecting the unit cube under the integrand's bounds.
// What it finds is proved, so a loose bound costs only time. It is a search of a few milliseconds, and can miss a
// peak in many variables or in a long formula.
import { type Interval, intervalScaled } from "../../interval";
import { BOUNDS_COST, type KnownIntegrand } from "../known-integrand";

/** A box where the integrand is nowhere below some height. */
export interface Peak {
  readonly volume: number;
  readonly height: number;
}

interface Cell extends Peak {
  readonly box: readonly Interval[];
  /** The mass that may lie above what is proved. */
  readonly doubt: number;
}

const SEARCH_NANOSECONDS = 1e7;
const MOST_SPLITS = 250;
const LEAST_SPLITS = 20;
const LEAST_VOLUME = 1e-14;
/** Stands for an infinite bound, so that halving an unbounded box still counts as progress. */
const UNBOUNDED = 1e200;

function halvesOf(box: readonly Interval[], axis: number): Interval[][] {
  const [low, high] = box[axis];
  const parts: Interval[] = [
    [low, (low + high) / 2],
    [(low + high) / 2, high],
  ];
  return parts.map((part) => box.map((side, j) => (j === axis ? part : side)));
}

/** Boxes where `sign` times an output is above `floor`. */
export function findPeaks(
  { bounds, dimension, outputs, cost }: KnownIntegrand,
  output: number,
  sign: number,
  floor: number,
): Peak[] {
  // A split tries both halves on every axis.
  const splits = Math.min(MOST_SPLITS, SEARCH_NANOSECONDS / (outputs * 2 * dimension * BOUNDS_COST * cost));
  if (!bounds || splits < LEAST_SPLITS) return [];

  const cellOf = (box: readonly Interval[], volume: number): Cell => {
    const [height, top] = intervalScaled(bounds(box)[output], sign);
    const gap = Math.min(top, UNBOUNDED) - Math.max(height, floor);
    const isSettled = gap <= Math.max(0, height - floor) || volume < LEAST_VOLUME;
    return { box, volume, height, doubt: isSettled ? 0 : volume * gap };
  };

  /** Along the axis that leaves the least doubt, or failing that the longest. */
  const split = ({ box, volume }: Cell): Cell[] => {
    const choices = box.map(([low, high], axis) => {
      const halves = halvesOf(box, axis).map((half) => cellOf(half, volume / 2));
      return { halves, score: (halves[0].doubt + halves[1].doubt) * (1 + 1e-3 * -Math.log2(high - low)) };
    });
    return choices.reduce((best, choice) => (choice.score < best.score ? choice : best)).halves;
  };

  const cells = [cellOf(new Array<Interval>(dimension).fill([0, 1]), 1)];
  for (let done = 0; done < splits; done++) {
    const worst = cells.reduce((best, { doubt }, index) => (doubt > cells[best].doubt ? index : best), 0);
    if (cells[worst].doubt === 0) break;
    cells.splice(worst, 1, ...split(cells[worst]));
  }
  return cells.filter(({ height }) => height > floor).map(({ volume, height }) => ({ volume, height }));
}

export function massAbove(peaks: readonly Peak[], level: number): number {
  return peaks.reduce((sum, { volume, height }) => sum + volume * Math.max(0, height - level), 0);
}

/** Near the faces, bounds grow without limit for reasons that the sample's tails already show. */
const INTERIOR: Interval = [2 ** -10, 1 - 2 ** -10];
const FINEST_LEVEL = 28;

/**
 * Item k is about the most that an output changes within a cube of side 2^−k, found by always taking the half with the
 * wider bounds. It falls by halves for a smooth function, and stalls at a step or a spike.
 */
export function localChanges({ bounds, dimension, outputs, cost }: KnownIntegrand, output: number): number[] {
  if (!bounds || FINEST_LEVEL * outputs * 2 * dimension * BOUNDS_COST * cost > SEARCH_NANOSECONDS) return [];
  const widthOf = (box: readonly Interval[]): number => {
    const [low, high] = bounds(box)[output];
    return high === low ? 0 : high - low;
  };
  let box: readonly Interval[] = new Array<Interval>(dimension).fill(INTERIOR);
  return Array.from({ length: FINEST_LEVEL }, () => {
    const width = widthOf(box);
    for (let axis = 0; axis < dimension; axis++) {
      const [first, second] = halvesOf(box, axis);
      box = widthOf(first) >= widthOf(second) ? first : second;
    }
    return width;
  });
}
