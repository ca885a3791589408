// From a generator's name to its points.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import { MAX_POINT_DIMENSION } from "../limits";
import { nearestWord } from "../nearest-word";
import { check, wholeNumber, withCommas } from "../rules";
import type { Construction, Constructor, Design } from "./construction";
import { lattice } from "./generators/lattice";
import { random } from "./generators/mrg32k3a";
import { sobol } from "./generators/sobol";
import type { PointFamily } from "./point-set";
import {
  DEFAULT_SEED,
  GENERATORS,
  type GeneratorName,
  RANDOMIZATIONS_OF,
  type Randomization,
  SEED,
  type SamplingOptions,
} from "./sampling";

export type { PointFamily } from "./point-set";

export const POINT_DIMENSION = wholeNumber(1, MAX_POINT_DIMENSION);

const CONSTRUCTORS: Readonly<Partial<Record<GeneratorName, Constructor>>> = { sobol, lattice, random };

export interface FamilyOptions extends SamplingOptions {
  readonly dimension: number;
}

function checkRandomization(generator: GeneratorName, randomize: Randomization | undefined): Randomization {
  const allowed = RANDOMIZATIONS_OF[generator];
  if (randomize === undefined || allowed.includes(randomize)) return randomize ?? allowed[0];
  const partners = GENERATORS.filter((name) => RANDOMIZATIONS_OF[name].includes(randomize));
  const elsewhere = partners.length > 0 ? ` ${randomize} goes with: ${partners.join(", ")}.` : "";
  throw new InputError(
    "randomize",
    `${randomize} does not go with generator=${generator}, which takes: ${allowed.join(", ")}.${elsewhere}`,
  );
}

function toFamily(generator: PointFamily["generator"], design: Design, construction: Construction): PointFamily {
  const { maxSize } = construction;
  return {
    ...construction,
    generator,
    dimension: design.dimension,
    randomize: design.randomize,
    replicate(index, size) {
      if (size <= maxSize) return construction.replicate(index, size);
      throw new InputError(
        "generator",
        `${generator} has at most ${withCommas(maxSize)} points, not ${withCommas(size)}. Ask for fewer, or use another.`,
      );
    },
  };
}

/** The generator is Sobol' unless named, or unless the randomization is one that only Halton's takes. */
export function* pointFamily(options: FamilyOptions): Computation<PointFamily> {
  const generator = options.generator ?? (options.randomize === "start" ? "halton" : "sobol");
  const construct = GENERATORS.includes(generator) ? CONSTRUCTORS[generator] : undefined;
  if (!construct) {
    throw new InputError(
      "generator",
      `cannot be "${generator}". Did you mean ${nearestWord(String(generator), GENERATORS)}?`,
    );
  }
  const design: Design = {
    dimension: check("dimension", options.dimension, POINT_DIMENSION),
    randomize: checkRandomization(generator, options.randomize),
    seed: check("seed", options.seed ?? DEFAULT_SEED, SEED),
  };
  return toFamily(generator, design, yield* construct(design));
}
