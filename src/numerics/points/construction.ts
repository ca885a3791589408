// What each generator provides, and the ladders of sizes that several share.
import type { Computation } from "../computation";
import type { PointFamily } from "./point-set";
import type { Randomization } from "./sampling";

/** A checked request, with its defaults filled in. */
export interface Design {
  readonly dimension: number;
  readonly randomize: Randomization;
  readonly seed: number;
}

export type Construction = Omit<PointFamily, "dimension" | "generator" | "randomize">;

export type Constructor = (design: Design) => Computation<Construction>;

/** Indices are 32-bit words. */
export const MAX_SEQUENCE_LENGTH = 2 ** 32;

/** The least m with 2^m ≥ size, for a size from 1 to 2³². */
export function bitsFor(size: number): number {
  return 32 - Math.clz32(size - 1);
}

/** Sizes λ·baseᵏ with λ < base, which are unions of whole nets. In base 2 they are the powers of two. */
export function netSizes(base: number, maxSize: number): Pick<Construction, "maxSize" | "sizeAt"> {
  return {
    maxSize,
    sizeAt(level, least) {
      const wanted = 2 ** (bitsFor(Math.ceil(Math.min(Math.max(least, 1), maxSize))) + level);
      let power = 1;
      while (power * base <= wanted) power *= base;
      const size = Math.ceil(wanted / power) * power;
      return level === 0 ? Math.min(size, maxSize) : size <= maxSize ? size : undefined;
    },
  };
}

/** Keeps the last result, since all the replicates of one size share what takes time to build. */
export function keepingLast<T>(build: (size: number) => Computation<T>): (size: number) => Computation<T> {
  let last: { size: number; result: T } | undefined;
  return function* (size) {
    if (last?.size !== size) last = { size, result: yield* build(size) };
    return last.result;
  };
}
