// The commonest box, planned as well as sampled inside the kernel. Whatever this declines takes the general path.
import { MOST_REPLICATES_AT_ONCE, sharedMachine } from "../../kernels/machine";
import { LATTICE_BITS } from "../../points/lattice-vector";
import { DEFAULT_SEED, SEED } from "../../points/sampling";
import { check } from "../../rules";
import { type Box, limitCount } from "../problem";
import { TILT_BELOW } from "./plan";
import { SINGLE } from "./simd-weights";
import { type SovOptions, type Weighing, affordableError } from "./weighing";
import { BIAS_SHARE, latticeSummer } from "./weight-sums";

/** The kernel plans without a pause, which for more would take too long. */
const MOST_VARIABLES = 120;

function sizeAt(level: number, least: number): number | undefined {
  const size = least * 2 ** level;
  return size <= 2 ** LATTICE_BITS ? size : undefined;
}

export function plainWeighing(box: Box, options: SovOptions, isComplement: boolean): Weighing | undefined {
  const size = box.lower.length;
  const { generator = "lattice", randomize = "shift" } = options;
  const machine =
    box.df === Infinity &&
    size <= MOST_VARIABLES &&
    generator === "lattice" &&
    randomize === "shift" &&
    sharedMachine();
  const terms = isComplement ? limitCount(box) : 1;
  const planned = machine && machine.plan(box, terms, isComplement);
  if (!planned) return undefined;
  const { programs, guess, ceiling } = planned;
  const bias = SINGLE.rounding * planned.sensitivity;
  const isTail = !isComplement && Math.log(guess) < TILT_BELOW.normal;
  if (isTail || !(bias <= BIAS_SHARE * affordableError(options, isComplement, 0, guess, ceiling))) return undefined;

  const seed = check("seed", options.seed ?? DEFAULT_SEED, SEED);
  const stages = isComplement ? (terms * (size + 1)) / 2 : size;
  const cost = SINGLE.nanosecondsPerStage * (stages + programs.length / 35);
  const { sum } = latticeSummer(cost, machine.blockSize, (replicate, from, to, totals) => {
    machine.load(programs, size);
    machine.addLattice(terms, seed, replicate * terms, from, to);
    machine.collect(totals);
  });
  const sumAll = (replicates: number, from: number, to: number): readonly Float64Array[] => {
    machine.load(programs, size);
    return machine.sumReplicates(terms, seed, replicates, from, to);
  };
  const isFew = (options.replicates ?? 0) <= MOST_REPLICATES_AT_ONCE;
  const sums = { family: { extensible: true, sizeAt }, bias, cost, sum, sumAll: isFew ? sumAll : undefined };
  const pivots = isComplement ? undefined : planned.pivots;
  return { method: isComplement ? "complement" : "sov", isComplement, terms, logUnit: 0, ceiling, sums, pivots };
}
