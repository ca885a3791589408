// The commonest box, planned as well as sampled inside the kernel. Whatever this declines takes the general path.
import { DEFAULT_CONFIDENCE } from "../../estimate";
import { criticalValue } from "../../integrate/replicates";
import { REPLICATES } from "../../kernels/shared/sampling-rules";
import { netSizes } from "../../points/construction";
import { LATTICE_BITS } from "../../points/lattice-vector";
import { DEFAULT_SEED, SEED } from "../../points/sampling";
import { check } from "../../rules";
import type { Box, LogEstimate } from "../problem";
import { probabilityOf } from "./estimate";
import { type Machine, sharedMachine } from "./machine";
import { planBox, sampleSmallBox } from "./plain-kernel";
import type { SovOptions, Weighing } from "./weighing";
import { latticeSummer } from "./weight-sums";

/** The kernel plans without a pause, which for more would take too long. */
const MOST_VARIABLES = 120;
/** A box no larger, at a tolerance no tighter, is sampled in less time than any factors take to find. */
const SMALL = { size: 15, tolerance: 5e-5 };
/** More evaluations than the kernel can spend without a pause. */
const AMPLE_BUDGET = 5e6;

const LATTICE = { extensible: true, ...netSizes(2, 2 ** LATTICE_BITS) };

function machineFor({ df, lower }: Box, { generator = "lattice", randomize = "shift" }: SovOptions): Machine | null {
  const isPlain = df === Infinity && lower.length <= MOST_VARIABLES && generator === "lattice" && randomize === "shift";
  return isPlain ? sharedMachine() : null;
}

function seedOf({ seed = DEFAULT_SEED }: SovOptions): number {
  return check("seed", seed, SEED);
}

function methodOf(isComplement: boolean): string {
  return isComplement ? "complement" : "sov";
}

export function isSmall({ lower }: Box, { absTol, relTol }: SovOptions): boolean {
  return lower.length <= SMALL.size && Math.max(absTol, relTol) >= SMALL.tolerance;
}

/** What chooseAndSample would give, in one step of the kernel. */
export function smallBoxProbability(box: Box, options: SovOptions): LogEstimate | undefined {
  const { replicates = REPLICATES, maxEvaluations = AMPLE_BUDGET, confidence = DEFAULT_CONFIDENCE } = options;
  const isUsual = replicates === REPLICATES && maxEvaluations >= AMPLE_BUDGET && !options.isTraced;
  const machine = isUsual && isSmall(box, options) && machineFor(box, options);
  if (!machine) return undefined;
  const mean = sampleSmallBox(machine, box, seedOf(options), criticalValue(confidence, REPLICATES), options);
  return mean && probabilityOf(mean, methodOf(mean.isComplement), mean.isComplement, 0);
}

export function plainWeighing(box: Box, options: SovOptions, isComplement: boolean): Weighing | undefined {
  const machine = machineFor(box, options);
  const planned = machine && planBox(machine, box, isComplement, options);
  if (!planned) return undefined;
  const { programs, terms, bias, cost, ceiling } = planned;
  const size = box.lower.length;
  const seed = seedOf(options);
  const { sum } = latticeSummer(cost, machine.blockSize, (replicate, from, to, totals) => {
    machine.load(programs, size);
    machine.addLattice(terms, seed, replicate * terms, from, to);
    machine.collect(totals);
  });
  const sums = { family: LATTICE, bias, cost, sum };
  const pivots = isComplement ? undefined : planned.pivots;
  return { method: methodOf(isComplement), isComplement, terms, logUnit: 0, ceiling, sums, pivots };
}
