// Blackman and Vigna's xoshiro128**: period 2¹²⁸ − 1, and a few nanoseconds a number.
import { normalQuantile } from "../special/normal-quantile";
import { hash, keyOf, toUniform } from "./hash";

function rotateLeft(bits: number, places: number): number {
  return (bits << places) | (bits >>> (32 - places));
}

/** Pseudo-random numbers in sequence. Each pair of seed and stream, both below 2³², gives an independent sequence. */
export class RandomStream {
  private readonly state: Int32Array;

  constructor(seed: number, stream = 0) {
    const [first, second] = [keyOf(seed, stream), keyOf(~stream, seed)];
    this.state = Int32Array.of(hash(first, 0), hash(second, 1), hash(first, 2), hash(second, 3));
  }

  /** A whole number from 0 to 2³² − 1. */
  uint32(): number {
    const { state } = this;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const carried = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= carried;
    state[3] = rotateLeft(state[3], 11);
    return result >>> 0;
  }

  /** A number in (0, 1), with 52 random bits. */
  uniform(): number {
    return toUniform(this.uint32(), this.uint32());
  }

  /** A whole number from 0 to `count − 1`. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    return normalQuantile(this.uniform());
  }
}
