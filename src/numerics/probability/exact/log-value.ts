import type { LogEstimate } from "../problem";

/** A logarithm and how far it can be trusted. */
export type LogValue = Omit<LogEstimate, "method">;

/** The rounding in a probability that is held as this logarithm. */
export function roundingOf(log: number): number {
  return Number.EPSILON * (8 + 4 * Math.abs(log));
}
