import { zeros } from "../linalg/matrix";
import type { Uniforms } from "../linalg/sphere";
import type { PointSet } from "./point-set";
import { RandomStream } from "./random-stream";

/**
 * Reads a set's points a coordinate at a time, going on with pseudo-random numbers past its dimension. Those depend on
 * `key` and the point's index alone. Each reader is good until the next is asked for.
 */
export function longPoints(points: PointSet, key: number): (index: number) => Uniforms {
  const block = zeros(points.dimension, 1);
  return (index) => {
    points.fill(index, 1, block);
    let read = 0;
    let padding: RandomStream | undefined;
    return () => (read < block.length ? block[read++][0] : (padding ??= new RandomStream(key, index)).uniform());
  };
}
