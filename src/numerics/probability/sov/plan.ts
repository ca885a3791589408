// How to sample a box: in what order and with what tilt, or through the ways in which it can fail.
import type { Computation } from "../../computation";
import { NEARLY_CERTAIN, TILT_NORMAL_BELOW, TILT_T_BELOW } from "../../kernels/shared/sampling-rules";
import { studentCdf } from "../../special/student";
import { constraintOf, orderedCholesky } from "../ordered-cholesky";
import { type Box, subBox } from "../problem";
import type { Separation } from "../separation";
import { separateByFactors } from "./factors";
import { type Tilt, minimaxTilt, scaleOnly } from "./tilt";

/** One probability to sample. */
export interface Term {
  /** Its box, from the whole problem's. */
  boxOf(whole: Box): Box;
  readonly separation: Separation;
  readonly tilt: Tilt;
}

/** The probability is the sum of the terms, or one less that sum. */
export interface Plan {
  readonly method: string;
  readonly terms: readonly Term[];
  readonly isComplement: boolean;
  /** The box that it was made for. It serves for others that differ only a little in their limits. */
  readonly box: Box;
}

/** A far limit is reached by a small √(χ²/df). */
function likelyScale({ lower, upper, df }: Box): number {
  let distance = 0;
  for (let i = 0; i < lower.length; i++) distance = Math.max(distance, lower[i], -upper[i]);
  return df === Infinity ? 1 : 1 / Math.hypot(1, distance / Math.sqrt(df));
}

function planOf(box: Box, method: string, separation: Separation, tilt?: Tilt): Plan {
  const term = { boxOf: (whole: Box) => whole, separation, tilt: tilt ?? scaleOnly(separation, likelyScale(box)) };
  return { method, terms: [term], isComplement: false, box };
}

/** Genz's separation of variables, tilted in the tails. It serves for any box. */
export function* generalPlan(box: Box): Computation<Plan> {
  const scale = likelyScale(box);
  const separation = yield* orderedCholesky(box, { scale });
  const isTail =
    box.df === Infinity
      ? separation.logGuess < TILT_NORMAL_BELOW
      : separation.logGuess + box.df * Math.log(scale) < TILT_T_BELOW;
  const tilt = isTail ? yield* minimaxTilt(separation, box.df, scale) : undefined;
  return planOf(box, tilt ? "tilted sov" : "sov", separation, tilt);
}

/** Undefined unless a few factors explain the correlations. */
export function* factorPlan(box: Box): Computation<Plan | undefined> {
  const separation = yield* separateByFactors(box);
  const tilt = separation && (yield* minimaxTilt(separation, box.df, likelyScale(box)));
  return tilt && planOf(box, "factors", separation, tilt);
}

/** Roughly, for a non-central t. */
function failureChance({ lower, upper, delta, df }: Box, i: number): number {
  return studentCdf(lower[i] - delta[i], df) + studentCdf(delta[i] - upper[i], df);
}

export function isNearlyCertain(box: Box): boolean {
  let failure = 0;
  for (let i = 0; i < box.lower.length && failure < NEARLY_CERTAIN; i++) failure += failureChance(box, i);
  return failure < NEARLY_CERTAIN;
}

/**
 * A term for each limit: that it is broken, while the variables likelier to fail keep to theirs. Each term is small and
 * takes its broken limit exactly, so where the box is likely their sum is far steadier than the box's own weight.
 */
export function* complementPlan(whole: Box): Computation<Plan> {
  const chances = Array.from(whole.lower, (_, i) => failureChance(whole, i));
  const order = chances.map((_, i) => i).sort((a, b) => chances[b] - chances[a]);
  const terms: Term[] = [];
  for (const [last, variable] of order.entries()) {
    for (const side of ["lower", "upper"] as const) {
      if (!Number.isFinite(whole[side][variable])) continue;
      const boxOf = (box: Box): Box => {
        const part = subBox(box, order.slice(0, last + 1));
        const limit = part[side][last];
        part.lower[last] = side === "lower" ? -Infinity : limit;
        part.upper[last] = side === "lower" ? limit : Infinity;
        return part;
      };
      const box = boxOf(whole);
      const scale = likelyScale(box);
      const separation = yield* orderedCholesky(box, { scale });
      terms.push({ boxOf, separation, tilt: scaleOnly(separation, scale) });
      if (last > 20) yield;
    }
  }
  return { method: "complement", terms, isComplement: true, box: whole };
}

/** The same order and factor, under another box's limits. */
export function withLimits(separation: Separation, box: Box): Separation {
  return {
    ...separation,
    stages: separation.stages.map(({ constraints, coordinate }) => ({
      coordinate,
      constraints: constraints.map(({ variable, pivot, coefficients }) =>
        constraintOf(box, variable, pivot, coefficients),
      ),
    })),
  };
}
