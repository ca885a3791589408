// Boxes in the user's own coordinates, so that a feature near 0 or far out keeps every digit of its position.

/** Each lower limit is below its upper one, and either may be infinite. */
export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** The lower part ends at `left` and the upper begins at `right`: the same number, or neighbours around a jump. */
export interface Cut {
  readonly axis: number;
  readonly left: number;
  readonly right: number;
}

const FARTHEST = 1e100;
const NARROWEST = 1e-200;
/** Any narrower, relative to its position, and a rule's outer nodes would round to the ends. */
const NARROWEST_RELATIVE = 4096 * Number.EPSILON;

export function unitCube(dimension: number): Box {
  return { lower: new Array<number>(dimension).fill(0), upper: new Array<number>(dimension).fill(1) };
}

export function isUnbounded({ lower, upper }: Box): boolean {
  return lower.includes(-Infinity) || upper.includes(Infinity);
}

/** The width of a range. An infinite one counts as far as its finite end is from 0, and at least 1. */
export function extent(lower: number, upper: number): number {
  if (upper === Infinity) return lower === -Infinity ? 1 : Math.max(1, Math.abs(lower));
  return lower === -Infinity ? Math.max(1, Math.abs(upper)) : upper - lower;
}

export function middle(lower: number, upper: number): number {
  if (upper === Infinity) return lower === -Infinity ? 0 : lower + extent(lower, upper);
  return lower === -Infinity ? upper - extent(lower, upper) : lower + (upper - lower) / 2;
}

/** An unremarkable point, where no integrand is likely to be special. */
export function innerPoint({ lower, upper }: Box): number[] {
  return lower.map((low, j) => middle(low, upper[j]) + 0.0917 * (1 - j / 32) * extent(low, upper[j]));
}

export function volumeOf({ lower, upper }: Box): number {
  return lower.reduce((volume, low, axis) => volume * extent(low, upper[axis]), 1);
}

export function canHalve({ lower, upper }: Box, axis: number): boolean {
  const position = Math.abs(middle(lower[axis], upper[axis]));
  return position < FARTHEST && upper[axis] - lower[axis] > Math.max(NARROWEST, NARROWEST_RELATIVE * position);
}

/** Whether a box has come 1e30 times closer to a point, or gone that much farther out, than the whole did. */
export function isExtreme({ lower, upper }: Box, whole: Box): boolean {
  return lower.some(
    (low, j) => Math.abs(Math.log10(extent(low, upper[j]) / extent(whole.lower[j], whole.upper[j]))) > 30,
  );
}

export function halving({ lower, upper }: Box, axis: number): Cut {
  const at = middle(lower[axis], upper[axis]);
  return { axis, left: at, right: at };
}

export function split({ lower, upper }: Box, { axis, left, right }: Cut): [Box, Box] {
  const [ends, starts] = [upper.slice(), lower.slice()];
  ends[axis] = left;
  starts[axis] = right;
  return [
    { lower, upper: ends },
    { lower: starts, upper },
  ];
}

/** The axis along which a box has been cut least since it was `whole`. */
export function widestAxis({ lower, upper }: Box, whole: Box): number {
  const shares = lower.map((low, axis) => {
    const [width, range] = [upper[axis] - low, whole.upper[axis] - whole.lower[axis]];
    if (range < Infinity) return width / range;
    const position = 1 + Math.abs(middle(low, upper[axis]));
    return width < Infinity ? width / position : 1 / position;
  });
  return shares.indexOf(Math.max(...shares));
}

/** In one variable: the lower end for side 0, and the upper for side 1. */
export function endOf({ lower, upper }: Box, side: number): number {
  return side === 0 ? lower[0] : upper[0];
}

/** How far from that end rounding may have put a singularity that belongs on it. */
export function roundingAt(box: Box, side: number): number {
  return 8 * Number.EPSILON * Math.abs(endOf(box, side)) + 1e-40 * extent(box.lower[0], box.upper[0]);
}
