import { type Vector, dot } from "./matrix";

/** The Euclidean length, for items whose squares stay in range. */
export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

/** Adds `factor` times the first `count` items of `source` to those of `target`. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array, count = target.length): void {
  for (let i = 0; i < count; i++) target[i] += factor * source[i];
}
