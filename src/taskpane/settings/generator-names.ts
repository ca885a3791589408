import type { GeneratorName, Randomization } from "../../numerics/points/sampling";

export const GENERATOR_NAMES: Readonly<Record<GeneratorName, string>> = {
  sobol: "Sobol'",
  lattice: "Lattice",
  korobov: "Korobov",
  richtmyer: "Richtmyer",
  halton: "Halton",
  faure: "Faure",
  gfaure: "Generalized Faure",
  gfaure2: "Generalized Faure 2",
  niederreiter: "Niederreiter",
  shiftnet: "Shift-net",
  polykorobov: "Polynomial Korobov",
  salzburg: "Salzburg",
  lhs: "Latin hypercube",
  mlhs: "Modified hypercube",
  supercube: "Latin supercube",
  random: "Pseudo-random",
};

export const RANDOMIZATION_NAMES: Readonly<Record<Randomization, string>> = {
  none: "None",
  shift: "Shift modulo 1",
  digital: "Digital shift",
  linear: "Linear scrambling",
  owen: "Owen scrambling",
  start: "Random start",
};
