// Points with as many coordinates as a simulation turns out to need (RandQMC guide, section 8). In both Korobov forms
// each coordinate follows from the one before, and its randomization from its position, so nothing is stored.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import { MAX_POINT_DIMENSION } from "../limits";
import { check, wholeNumber } from "../rules";
import { cellCentre } from "./binary-net";
import { degreeOf, expansion, productModulo } from "./binary-polynomial";
import { MAX_SEQUENCE_LENGTH } from "./construction";
import { KOROBOV_SIZE, korobovMultiplier } from "./generators/korobov";
import { endlessRandomPoints } from "./generators/mrg32k3a";
import { MOST_NET_BITS } from "./generators/net-tables";
import { polynomialKorobovRule } from "./generators/polynomial-lattice";
import { basisPolynomial } from "./generators/polynomial-rule";
import { netBits } from "./generators/searched-net";
import { hash, keyOf, uniformAt } from "./hash";
import { multiplyModulo } from "./modular";
import { addModuloOne } from "./randomize/shift";
import { DEFAULT_SEED, SEED } from "./sampling";

export interface UnboundedOptions {
  /** The default is `korobov`, shifted. `polykorobov` has a digital shift, and `random` is MRG32k3a. */
  readonly generator?: "korobov" | "polykorobov" | "random";
  readonly seed?: number;
}

/** Each call gives the point's next coordinate, in (0, 1). */
export type Coordinates = () => number;

/** From a replicate's number to its points, by index. */
type Replicates = (replicate: number) => (point: number) => Coordinates;

function* korobovReplicates(size: number, seed: number): Computation<Replicates> {
  const multiplier = yield* korobovMultiplier(check("n", size, KOROBOV_SIZE), MAX_POINT_DIMENSION);
  return (replicate) => (point) => {
    const key = keyOf(seed, replicate);
    let [residue, position] = [point, 0];
    return () => {
      const coordinate = addModuloOne(residue / size, uniformAt(key, position++));
      residue = multiplyModulo(residue, multiplier, size);
      return coordinate;
    };
  };
}

function polynomialReplicates(size: number, seed: number): Replicates {
  const [modulus, multiplier] = polynomialKorobovRule(netBits(check("n", size, wholeNumber(1, 2 ** MOST_NET_BITS))));
  return (replicate) => (point) => {
    const key = keyOf(seed, replicate);
    let [h, position] = [0, 0];
    for (let k = 0; k < degreeOf(modulus); k++) if ((point >>> k) & 1) h ^= basisPolynomial(modulus, k);
    return () => {
      const coordinate = cellCentre(expansion(h, modulus) ^ hash(key, position++));
      h = productModulo(h, multiplier, modulus);
      return coordinate;
    };
  };
}

export function* unboundedReplicates(size: number, options: UnboundedOptions): Computation<Replicates> {
  const seed = check("seed", options.seed ?? DEFAULT_SEED, SEED);
  switch (options.generator ?? "korobov") {
    case "korobov":
      return yield* korobovReplicates(size, seed);
    case "polykorobov":
      return polynomialReplicates(size, seed);
    case "random":
      check("n", size, wholeNumber(1, MAX_SEQUENCE_LENGTH));
      return (replicate) => endlessRandomPoints(seed, replicate);
    default:
      throw new InputError(
        "generator",
        `${options.generator} has a last coordinate. Use korobov, polykorobov or random.`,
      );
  }
}
