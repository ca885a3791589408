import { type Box, type Cut, canHalve, halving, split } from "./box";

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
  /** Rough nanoseconds an inspection. */
  readonly cost: number;
  inspect(box: Box): Inspection;
  /** The cut that does most to bring one output's unseen features into view. */
  cut(box: Box, output: number): Cut;
}

const DEEPEST_SHELL = 100;

/** In one variable, what is unseen in the halves, quarters, eighths… that lead up to one end: 0 lower, 1 upper. */
export function unseenOnTheWay(guard: Guard, box: Box, side: number, total: number[]): number[] {
  let rest = box;
  for (let depth = 0; depth < DEEPEST_SHELL && canHalve(rest, 0); depth++) {
    const halves = split(rest, halving(rest, 0));
    guard.inspect(halves[1 - side]).unseen.forEach((unseen, k) => (total[k] += unseen));
    rest = halves[side];
  }
  return total;
}
