// Owen's Latin supercube, as Friedel and Keller run it (section 4.3): each eight coordinates are a separately
// randomized Sobol' set, and the sets are joined in independent random orders. It gains on whatever happens within a
// group, and is like random points between groups.
import type { Computation } from "../../computation";
import { type Columns, binaryCost, binaryNet } from "../binary-net";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { hash, keyOf } from "../hash";
import type { PointSet } from "../point-set";
import { permuted, permutedFromOrigin } from "../randomize/permutation";
import { sobolColumns } from "./sobol";

const GROUP = 8;

function supercubePoints(columns: Columns, design: Design, size: number, key: number): PointSet {
  const { dimension } = design;
  const groups = Array.from({ length: Math.ceil(dimension / GROUP) }, (_, g) =>
    binaryNet(columns, { ...design, dimension: Math.min(GROUP, dimension - g * GROUP) }, hash(key, g)),
  );
  const order = design.randomize === "none" ? permutedFromOrigin : permuted;
  const point = Array.from({ length: GROUP }, () => new Float64Array(1));
  return {
    dimension,
    fill(start, count, block) {
      groups.forEach((group, g) => {
        const orderKey = hash(key, ~g);
        for (let i = 0; i < count; i++) {
          group.fill(order(start + i, size, orderKey), 1, point);
          for (let j = 0; j < group.dimension; j++) block[g * GROUP + j][i] = point[j][0];
        }
      });
    },
  };
}

export function* supercube(design: Design): Computation<Construction> {
  const columns = yield* sobolColumns(GROUP);
  return {
    extensible: false,
    cost: 50 + 40 * design.dimension + binaryCost(design),
    ...netSizes(2, MAX_SEQUENCE_LENGTH),
    *replicate(index, size) {
      return supercubePoints(columns, design, size, keyOf(design.seed, index));
    },
  };
}
