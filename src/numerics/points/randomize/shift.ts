// Cranley and Patterson's randomization: one uniform vector is added to every point, modulo 1.
import { uniformAt } from "../hash";
import type { PointSet } from "../point-set";

const LEAST_COORDINATE = 2 ** -53;

/** The fractional part of x + shift, kept off 0. */
export function addModuloOne(x: number, shift: number): number {
  const sum = x + shift;
  return sum - Math.floor(sum) || LEAST_COORDINATE;
}

export function shifted(points: PointSet, key: number): PointSet {
  const { dimension } = points;
  return {
    dimension,
    fill(start, count, block) {
      points.fill(start, count, block);
      for (let j = 0; j < dimension; j++) {
        const shift = uniformAt(key, j);
        const values = block[j];
        for (let i = 0; i < count; i++) values[i] = addModuloOne(values[i], shift);
      }
    },
  };
}
