// From a generator's name, or the caller's own net, to its points.
import type { Computation } from "../computation";
import { InputError } from "../input-error";
import { MAX_POINT_DIMENSION } from "../limits";
import { nearestWord } from "../nearest-word";
import { check, wholeNumber, withCommas } from "../rules";
import type { Constructor, Design } from "./construction";
import { digitalNet } from "./generators/digital-net";
import { faure, gfaure, gfaure2 } from "./generators/faure";
import { halton } from "./generators/halton";
import { korobov } from "./generators/korobov";
import { lhs, mlhs } from "./generators/latin-hypercube";
import { lattice } from "./generators/lattice";
import { random } from "./generators/mrg32k3a";
import { niederreiter } from "./generators/niederreiter";
import { polykorobov, salzburg } from "./generators/polynomial-lattice";
import { richtmyer } from "./generators/richtmyer";
import { shiftnet } from "./generators/shift-net";
import { sobol } from "./generators/sobol";
import { supercube } from "./generators/supercube";
import type { PointFamily } from "./point-set";
import {
  DEFAULT_SEED,
  DIGITAL,
  type DigitalNet,
  GENERATORS,
  type GeneratorName,
  RANDOMIZATIONS_OF,
  type Randomization,
  SEED,
  type SamplingOptions,
} from "./sampling";

export type { PointFamily } from "./point-set";

export const POINT_DIMENSION = wholeNumber(1, MAX_POINT_DIMENSION);

const CONSTRUCTORS: Readonly<Record<GeneratorName, Constructor>> = {
  sobol,
  lattice,
  korobov,
  richtmyer,
  halton,
  faure,
  gfaure,
  gfaure2,
  niederreiter,
  shiftnet,
  polykorobov,
  salzburg,
  lhs,
  mlhs,
  supercube,
  random,
};

interface FamilyOptions extends SamplingOptions {
  readonly dimension: number;
}

interface Choice {
  readonly name: PointFamily["generator"];
  /** How a message refers to it. */
  readonly label: string;
  readonly randomizations: readonly Randomization[];
  readonly construct: Constructor;
}

function choose(generator: GeneratorName | DigitalNet): Choice {
  if (typeof generator === "object") {
    const construct: Constructor = (design) => digitalNet(generator, design);
    return { name: "net", label: "this net", randomizations: DIGITAL, construct };
  }
  if (!GENERATORS.includes(generator)) {
    const nearest = nearestWord(String(generator), GENERATORS);
    throw new InputError("generator", `cannot be "${generator}". Did you mean ${nearest}?`);
  }
  return {
    name: generator,
    label: `generator=${generator}`,
    randomizations: RANDOMIZATIONS_OF[generator],
    construct: CONSTRUCTORS[generator],
  };
}

function checkRandomization({ label, randomizations }: Choice, randomize = randomizations[0]): Randomization {
  if (randomizations.includes(randomize)) return randomize;
  const partners = GENERATORS.filter((name) => RANDOMIZATIONS_OF[name].includes(randomize));
  const elsewhere = partners.length > 0 ? ` ${randomize} goes with: ${partners.join(", ")}.` : "";
  throw new InputError(
    "randomize",
    `${randomize} does not go with ${label}, which takes: ${randomizations.join(", ")}.${elsewhere}`,
  );
}

/** The generator is Sobol' unless named, or unless the randomization is the one that only Halton's takes. */
export function* pointFamily(options: FamilyOptions): Computation<PointFamily> {
  const choice = choose(options.generator ?? (options.randomize === "start" ? "halton" : "sobol"));
  const design: Design = {
    dimension: check("dimension", options.dimension, POINT_DIMENSION),
    randomize: checkRandomization(choice, options.randomize),
    seed: check("seed", options.seed ?? DEFAULT_SEED, SEED),
  };
  const { extensible, maxSize, cost, sizeAt, replicate } = yield* choice.construct(design);
  return {
    dimension: design.dimension,
    generator: choice.name,
    randomize: design.randomize,
    extensible,
    maxSize,
    cost,
    sizeAt,
    replicate(index, size) {
      if (size <= maxSize) return replicate(index, size);
      throw new InputError(
        "generator",
        `${choice.label} has at most ${withCommas(maxSize)} points, not ${withCommas(size)}. Ask for fewer, or use another.`,
      );
    },
  };
}
