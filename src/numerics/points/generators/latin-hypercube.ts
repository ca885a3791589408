// Latin hypercubes (RandQMC guide, section 2.2.9): each coordinate visits each of n equal strata once, in an order of
// its own. They remove the variance of an integrand's additive part, and no more.
import { cellCentre } from "../binary-net";
import { type Constructor, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { hash, keyOf } from "../hash";
import type { PointSet } from "../point-set";
import { permuted, permutedFromOrigin } from "../randomize/permutation";

const BELOW_ONE = 1 - 2 ** -53;

/** Where a point lies in its stratum: drawn for each point, drawn once for all, or at the lower edge. */
type Offset = "each" | "common" | "none";

function latinPoints(dimension: number, size: number, offset: Offset, key: number): PointSet {
  return {
    dimension,
    fill(start, count, block) {
      for (let j = 0; j < dimension; j++) {
        const [orderKey, offsetKey] = [hash(key, j), hash(key, ~j)];
        const values = block[j];
        if (offset === "none") {
          for (let i = 0; i < count; i++) values[i] = permutedFromOrigin(start + i, size, orderKey) / size;
          continue;
        }
        for (let i = 0; i < count; i++) {
          const within = cellCentre(hash(offsetKey, offset === "each" ? start + i : 0));
          values[i] = Math.min((permuted(start + i, size, orderKey) + within) / size, BELOW_ONE);
        }
      }
    },
  };
}

function latinWith(offset: Offset): Constructor {
  return function* ({ dimension, randomize, seed }) {
    return {
      extensible: false,
      cost: 80 * dimension,
      ...netSizes(2, MAX_SEQUENCE_LENGTH),
      *replicate(index, size) {
        return latinPoints(dimension, size, randomize === "none" ? "none" : offset, keyOf(seed, index));
      },
    };
  };
}

export const lhs = latinWith("each");

/** The modified form: the strata's edges, moved by one shift modulo 1. */
export const mlhs = latinWith("common");
