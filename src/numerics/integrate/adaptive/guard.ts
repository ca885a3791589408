import type { Computation } from "../../computation";
import { type Box, type Cut, canHalve, halving, roundingAt, split } from "./box";

/** What the form of an integrand says about a box, without sampling it. The lists have an entry for each output. */
export interface Inspection {
  /** Bounds on the integrals of |f|. */
  readonly bounds: readonly number[];
  /** How much of each integral may lie in features that a rule on this box would miss: peaks, kinks, jumps, waves. */
  readonly unseen: readonly number[];
  /** Whether some part of the integrand may be infinite here. `unseen` is then a guess. */
  readonly singular: boolean;
}

/** Knowledge of an integrand beyond its samples. A formula has one and a callback does not. */
export interface Guard {
  /** Rough nanoseconds of work so far. */
  readonly spent: number;
  inspect(box: Box): Computation<Inspection>;
  /** The cut that does most to bring one output's unseen features into view. */
  cut(box: Box, output: number): Computation<Cut>;
  /** The same guard, for a caller that deals with poles itself. */
  besidePoles(): Guard;
}

const DEEPEST_SHELL = 100;
/** Any closer to a singularity, and a formula's own rounding can make poles that are not there. */
const DEEPEST_POLE = 12;

/** In one variable, what is unseen but for a pole at one end: 0 lower, 1 upper. Other poles are sought shell by shell. */
export function* unseenOnTheWay(guard: Guard, box: Box, side: number): Computation<number[]> {
  // A pole that rounding has put just outside is recognized as one only in a box that reaches it.
  const reach = roundingAt(box, side);
  const reaching = { lower: [box.lower[0] - (1 - side) * reach], upper: [box.upper[0] + side * reach] };
  const { unseen: within } = yield* guard.besidePoles().inspect(box);
  const { unseen: beyond } = yield* guard.besidePoles().inspect(reaching);
  const total = within.map((amount, k) => Math.min(amount, beyond[k]));
  let rest = box;
  for (let depth = 0; depth < DEEPEST_SHELL && canHalve(rest, 0); depth++) {
    const halves = split(rest, halving(rest, 0));
    const { unseen, singular } = yield* guard.inspect(halves[1 - side]);
    if (!singular) unseen.forEach((amount, k) => (total[k] += amount));
    else if (depth < DEEPEST_POLE) return total.fill(Infinity);
    rest = halves[side];
  }
  return total;
}

/** Adds to `total` what stays unseen in a box after the guard's own cuts, as far as `mayCut` lets them go. */
export function* unseenAfterCuts(
  guard: Guard,
  box: Box,
  total: number[],
  mayCut: (box: Box, axis: number, cuts: number) => boolean,
): Computation<number[]> {
  const waiting = [box];
  for (let cuts = 0, next = waiting.shift(); next; next = waiting.shift()) {
    const { unseen } = yield* guard.inspect(next);
    const worst = unseen.indexOf(Math.max(...unseen));
    if (unseen[worst] === 0) continue;
    const cut = yield* guard.cut(next, worst);
    if (canHalve(next, cut.axis) && mayCut(next, cut.axis, cuts++)) waiting.push(...split(next, cut));
    else unseen.forEach((amount, k) => (total[k] += amount));
  }
  return total;
}
