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

/** A run of halvings that all kept the same end. */
export interface Trail {
  /** 0 for the lower end and 1 for the upper. */
  readonly side: number;
  readonly length: number;
  /** The last few halves that were cut off, oldest first. */
  readonly shells: readonly Pick<Piece, "values" | "errors">[];
  /** The integrand at the piece's two ends, where an earlier rule had its centre. */
  readonly ends: readonly (readonly number[] | undefined)[];
  readonly centre?: readonly number[];
  /** The best extrapolation so far, less the shells cut off since. */
  readonly extrapolated?: Pick<Piece, "values" | "errors">;
}

export function zeros(length: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < length; i++) list.push(0);
  return list;
}
