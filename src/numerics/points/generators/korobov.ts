// Korobov's lattice rules (RandQMC guide, section 2.2.1; NAG D01GD): point i is {i·(1, a, a², …)/n}.
// The sizes that integration climbs through have preset multipliers; any other size is searched for when asked.
import type { Computation } from "../../computation";
import { wholeNumber } from "../../rules";
import { type Construction, type Design, keepingLast } from "../construction";
import { keyOf } from "../hash";
import { multiplyModulo } from "../modular";
import type { PointSet } from "../point-set";
import { shifted } from "../randomize/shift";
import { bestMultiplier, korobovPowers, scoreMultipliers } from "./korobov-search";
import { KOROBOV_PRESETS } from "./korobov-table";

const MAX_KOROBOV_SIZE = 10_000_000;
export const KOROBOV_SIZE = wholeNumber(1, MAX_KOROBOV_SIZE);

/** Steps of a search, at a nanosecond or two each. */
const SEARCH_WORK = 2e8;

export function* korobovMultiplier(size: number, dimension: number): Computation<number> {
  if (dimension === 1) return 1;
  const preset = KOROBOV_PRESETS.find((row) => row[0] === size);
  if (preset) return preset[Math.min(dimension, preset.length) - 1];
  return yield* bestMultiplier(yield* scoreMultipliers(size, dimension, SEARCH_WORK), size, dimension);
}

export function* korobovVector(size: number, dimension: number): Computation<number[]> {
  const multiplier = yield* korobovMultiplier(size, dimension);
  return size === 1 ? new Array<number>(dimension).fill(1) : korobovPowers(multiplier, size, dimension);
}

function rankOnePoints(vector: readonly number[], size: number): PointSet {
  return {
    dimension: vector.length,
    fill(start, count, block) {
      vector.forEach((step, j) => {
        const values = block[j];
        let residue = multiplyModulo(start, step, size) | 0;
        for (let i = 0; i < count; i++) {
          values[i] = residue / size;
          residue = (residue + step - size) | 0;
          residue += size & (residue >> 31);
        }
      });
    },
  };
}

export function* korobov({ dimension, randomize, seed }: Design): Computation<Construction> {
  const vectorAt = keepingLast((size) => korobovVector(size, dimension));
  const sizes = KOROBOV_PRESETS.map(([size]) => size);
  return {
    extensible: false,
    cost: 8 * dimension,
    maxSize: MAX_KOROBOV_SIZE,
    // A prime just under a power of two stands for it.
    sizeAt: (level, least) =>
      sizes[Math.min(sizes.filter((size) => size < 0.9 * least).length, sizes.length - 1) + level],
    *replicate(index, size) {
      const points = rankOnePoints(yield* vectorAt(size), size);
      return randomize === "none" ? points : shifted(points, keyOf(seed, index));
    },
  };
}
