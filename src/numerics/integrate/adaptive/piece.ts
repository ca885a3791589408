import type { Box } from "./box";

/** What is known of the integrals over one box. The lists have an entry for each output. */
export interface Piece {
  readonly box: Box;
  values: number[];
  errors: number[];
  /** The integrals of |f|. */
  readonly masses: number[];
  /** The axis to halve next. */
  axis: number;
  next: Step;
  /** The worst error as a share of its tolerance. Kept by the subdivision. */
  priority: number;
  /** Whether the guard found nothing here, so that the parts need no inspection. */
  isClear?: boolean;
  /** In one variable, how this piece was reached. */
  trail?: Trail;
}

/**
 * What would improve a piece. `halve`: along its axis. `raise`: a rule of higher degree may be cheaper than halving.
 * `cut`: where the guard says. `none`: its error is rounding, or it is too narrow to cut.
 */
export type Step = "halve" | "raise" | "cut" | "none";

/** What is asked of a piece's refinement. */
export interface Demand {
  /** Each output's tolerance. */
  readonly allowed: readonly number[];
  /** The share of it that one piece may use. */
  readonly share: number;
  /** The evaluations left. */
  readonly budget: number;
}

/** A run of halvings that all kept the same end. */
export interface Trail {
  /** 0 for the lower end, 1 for the upper, and −1 before the first halving. */
  readonly side: number;
  readonly length: number;
  /** The halvings since the guard last suspected a feature on the way to the end. */
  readonly regular: number;
  /** The last few halves that were cut off, oldest first. */
  readonly shells: readonly Pick<Piece, "values" | "errors">[];
  /** The integrand at the piece's two ends, where an earlier rule had its centre. */
  readonly ends: readonly (readonly number[] | undefined)[];
  readonly centre?: readonly number[];
  /** Whether the guard found nothing on the way to the end. */
  readonly isClear?: boolean;
  /** The power of the distance that each output follows at the very end. */
  readonly powers?: readonly number[];
  /** The best extrapolation so far, less the shells cut off since. */
  readonly extrapolated?: Pick<Piece, "values" | "errors">;
}

export function zeroList(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** A box that has not been sampled. */
export function emptyPiece(box: Box, errors: number[], next: Step): Piece {
  return { box, values: zeroList(errors.length), errors, masses: zeroList(errors.length), axis: 0, next, priority: 0 };
}
