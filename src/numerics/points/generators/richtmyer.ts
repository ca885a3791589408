// Richtmyer's sequence (Genz 1998): point i is the fractional part of i·(√2, √3, √5, …), right to about 1e-11.
import type { Computation } from "../../computation";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { keyOf } from "../hash";
import { primeAt } from "../modular";
import type { PointSet } from "../point-set";
import { shifted } from "../randomize/shift";

/** The fractional part of a root in two pieces. The head is short, so its square and its multiples are exact. */
function splitRoot(prime: number): { head: number; tail: number } {
  const root = Math.sqrt(prime);
  const short = Math.floor(root * 2 ** 18) / 2 ** 18;
  return { head: short % 1, tail: (prime - short * short) / (root + short) };
}

export function* richtmyer({ dimension, randomize, seed }: Design): Computation<Construction> {
  const roots = Array.from({ length: dimension }, (_, j) => splitRoot(primeAt(j)));
  const points: PointSet = {
    dimension,
    fill(start, count, block) {
      roots.forEach(({ head, tail }, j) => {
        const values = block[j];
        for (let i = 0; i < count; i++) {
          const coarse = (start + i) * head;
          const sum = coarse - Math.floor(coarse) + (start + i) * tail;
          values[i] = sum - Math.floor(sum);
        }
      });
    },
  };
  return {
    extensible: true,
    cost: 5 * dimension,
    ...netSizes(2, MAX_SEQUENCE_LENGTH),
    *replicate(index) {
      return randomize === "none" ? points : shifted(points, keyOf(seed, index));
    },
  };
}
