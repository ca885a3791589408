import { InputError } from "../input-error";
import type { Matrix } from "../linalg/matrix";
import { type Rule, wholeNumber } from "../rules";

export const GENERATORS = [
  "sobol",
  "lattice",
  "korobov",
  "richtmyer",
  "halton",
  "faure",
  "gfaure",
  "gfaure2",
  "niederreiter",
  "shiftnet",
  "polykorobov",
  "salzburg",
  "lhs",
  "mlhs",
  "supercube",
  "random",
] as const;
export type GeneratorName = (typeof GENERATORS)[number];

export const RANDOMIZATIONS = ["none", "shift", "digital", "linear", "owen", "start"] as const;
export type Randomization = (typeof RANDOMIZATIONS)[number];

/**
 * Your own generator: a square matrix of digits for each variable, in a prime base. The digits of coordinate j are
 * matrix j times the digits of the index, least significant first. Matrices of m rows give up to baseᵐ points.
 */
export interface DigitalNet {
  readonly base: number;
  readonly matrices: readonly Matrix[];
}

/** How to sample. Whatever is left out is chosen by the method. */
export interface SamplingOptions {
  readonly generator?: GeneratorName | DigitalNet;
  readonly randomize?: Randomization;
  readonly replicates?: number;
  readonly seed?: number;
}

export const DEFAULT_SEED = 1;
export const SEED: Rule = wholeNumber(0, 2 ** 32 - 1);
export const REPLICATE_COUNT: Rule = wholeNumber(1, 10_000);

export const DIGITAL: readonly Randomization[] = ["linear", "owen", "digital", "shift", "none"];
const SHIFTED: readonly Randomization[] = ["shift", "none"];

/** The randomizations that make sense for each generator, its default first. */
export const RANDOMIZATIONS_OF: Readonly<Record<GeneratorName, readonly Randomization[]>> = {
  sobol: DIGITAL,
  lattice: SHIFTED,
  korobov: SHIFTED,
  richtmyer: SHIFTED,
  halton: ["start", ...DIGITAL],
  faure: DIGITAL,
  gfaure: DIGITAL,
  gfaure2: DIGITAL,
  niederreiter: DIGITAL,
  shiftnet: DIGITAL,
  polykorobov: DIGITAL,
  salzburg: DIGITAL,
  lhs: SHIFTED,
  mlhs: SHIFTED,
  supercube: DIGITAL,
  random: SHIFTED,
};

export function checkRandomized(options: SamplingOptions): void {
  if (options.randomize === "none")
    throw new InputError(
      "randomize",
      "cannot be none here, since an error bound needs randomized points. Leave it out.",
    );
}
