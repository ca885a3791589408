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
export const NARROWEST_RELATIVE = 4096 * Number.EPSILON;

export function unitCube(dimension: number): Box {
  return { lower: new Array<number>(dimension).fill(0), upper: new Array<number>(dimension).fill(1) };
}

export function isInfinite({ lower, upper }: Box): boolean {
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

export function volumeOf({ lower, upper }: Box): number {
  return lower.reduce((volume, low, axis) => volume * extent(low, upper[axis]), 1);
}

export function canHalve({ lower, upper }: Box, axis: number): boolean {
  const position = Math.abs(middle(lower[axis], upper[axis]));
  return position < FARTHEST && upper[axis] - lower[axis] > Math.max(NARROWEST, NARROWEST_RELATIVE * position);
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
    return width < Infinity ? width / position ** 2 : 1 / position;
  });
  return shares.indexOf(Math.max(...shares));
}
