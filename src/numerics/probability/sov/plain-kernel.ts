// What the kernel does for the commonest box: normal, well conditioned and not in a tail. Each function gives undefined
// where the kernel declines.
import type { Tolerance } from "../../estimate";
import { pooledCopy } from "../../linalg/matrix";
import type { Box } from "../problem";
import type { Machine } from "./machine";

export interface PlannedBox {
  readonly programs: Float32Array;
  /** Each variable's deviation given those before it, for a box that is not planned by its failures. */
  readonly pivots: Float64Array;
  /** The relative error that rounding may add. */
  readonly bias: number;
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** The largest weight. */
  readonly ceiling: number;
  readonly terms: number;
}

export interface MeanWeight {
  readonly value: number;
  readonly error: number;
  readonly evaluations: number;
  /** Whether the weights are those of the box's failures. */
  readonly isComplement: boolean;
}

function tableBytes({ firstMatrixRow }: Machine, size: number): number {
  return 8 * size * (firstMatrixRow + 2 * size);
}

/** Fills the table of kernels/assembly/box-table.ts, with room after it for the draws and for every program that it may need. */
function writeTable(machine: Machine, { lower, upper, correlation }: Box, programs: number): Float64Array {
  const size = lower.length;
  const table = machine.scratch(
    tableBytes(machine, size) + 4 * (size * machine.blockSize + programs * (size + 8) ** 2),
  );
  table.set(lower, 0);
  table.set(upper, size);
  for (let i = 0; i < size; i++) table.set(correlation[i], size * (machine.firstMatrixRow + i));
  return table;
}

/** Programs for the box, or for its failures. */
export function planBox(
  machine: Machine,
  box: Box,
  isComplement: boolean,
  { absTol, relTol }: Tolerance,
): PlannedBox | undefined {
  const size = box.lower.length;
  const table = writeTable(machine, box, isComplement ? 2 * size : 1);
  const first = table.byteOffset + tableBytes(machine, size);
  const end = machine.kernel.planBox(table.byteOffset, size, Number(isComplement), absTol, relTol, first);
  if (end === 0) return undefined;
  const { planned } = machine.at;
  return {
    programs: new Float32Array(table.buffer.slice(first, end)),
    pivots: pooledCopy(table.subarray(2 * size, 3 * size)),
    bias: machine.read(planned, 0),
    cost: machine.read(planned, 1),
    ceiling: machine.read(planned, 2),
    terms: machine.read(planned, 3),
  };
}

/** Plans, and samples to the tolerance, where that is quick. `critical` is the standard errors in the stated error. */
export function sampleSmallBox(
  machine: Machine,
  box: Box,
  seed: number,
  critical: number,
  { absTol, relTol }: Tolerance,
): MeanWeight | undefined {
  const size = box.lower.length;
  const { byteOffset } = writeTable(machine, box, 2 * size + 1);
  const { vector, outcome } = machine.at;
  if (!machine.kernel.estimateSmallBox(byteOffset, size, vector, seed, critical, absTol, relTol)) return undefined;
  return {
    value: machine.read(outcome, 0),
    error: machine.read(outcome, 1),
    evaluations: machine.read(outcome, 2),
    isComplement: machine.read(outcome, 3) === 1,
  };
}
