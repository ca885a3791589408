import type { Block } from "../points/point-set";

/** One or more functions of the same variables, evaluated a block of points at a time. */
export interface Integrand {
  readonly dimension: number;
  readonly outputs: number;
  /** Rough nanoseconds a point. It sets the default budget and how often to pause. */
  readonly cost: number;
  /**
   * Writes output k at point i to `values[k][i]`, for the first `count` points, at most BLOCK_SIZE.
   * It leaves the points as they are, and throws an InputError that gives the point if a value is not finite.
   */
  evaluate(points: Block, count: number, values: Block): void;
}
