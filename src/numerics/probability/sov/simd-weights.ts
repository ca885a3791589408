// Proposals' weights from the SIMD kernel.
import { TABLE_BYTES } from "../../kernels/shared/radius-layout";
import { SINGLE_NANOSECONDS_PER_STAGE, SINGLE_ROUNDING } from "../../kernels/shared/sampling-rules";
import type { Block } from "../../points/point-set";
import { type Machine, type Numbers, sharedMachine } from "./machine";
import { type Proposal, termCount } from "./proposal";

export interface Precision {
  readonly Numbers: Float32ArrayConstructor | Float64ArrayConstructor;
  /** The relative bias of a weight, for each unit of the proposal's sensitivity. */
  readonly rounding: number;
  /** How far a logarithm may go before its number is near overflow or underflow. */
  readonly logRange: number;
  /** How small a stage's mass may be, as a logarithm, before Φ and Φ⁻¹ near the ends of their ranges. */
  readonly stageDepth: number;
  readonly nanosecondsPerStage: number;
}

export const SINGLE: Precision = {
  Numbers: Float32Array,
  rounding: SINGLE_ROUNDING,
  logRange: 40,
  stageDepth: 18,
  nanosecondsPerStage: SINGLE_NANOSECONDS_PER_STAGE,
};
export const DOUBLE: Precision = {
  Numbers: Float64Array,
  rounding: 1e-12,
  logRange: 450,
  stageDepth: 450,
  nanosecondsPerStage: 15,
};

const NANOSECONDS_PER_RADIUS = 15;

/** Whether the kernel runs here, and the proposal's numbers stay within the precision's range. */
export function suits({ extent }: Proposal, { logRange, stageDepth }: Precision): boolean {
  return extent.logRange < logRange && extent.stageDepth < stageDepth && sharedMachine() !== null;
}

/** Without the table of any radius. */
function programLength(proposal: Proposal): number {
  let length = 7 + termCount(proposal);
  for (const { constraints } of proposal.stages) length += 5 + 3 * constraints.length;
  return length;
}

/** The layout that kernels/assembly/layout.ts describes. */
function writeProgram(proposal: Proposal, factor: number, program: Numbers, start: number): void {
  const { stages, drawn, shifts, typicalLogMasses, radius } = proposal;
  let next = start;
  program[next++] = stages.length;
  program[next++] = drawn;
  program[next++] = factor;
  program[next++] = proposal.isTilted ? 1 : 0;
  program[next++] = proposal.exponentOffset * Math.LOG2E;
  program[next++] = -proposal.narrowing * Math.LOG2E;
  program[next++] = radius ? 1 : 0;
  if (radius) {
    new Uint8Array(program.buffer).set(radius.table, next * program.BYTES_PER_ELEMENT);
    next += TABLE_BYTES / program.BYTES_PER_ELEMENT;
  }
  for (let k = 0; k < stages.length; k++) {
    const { constraints, coordinate } = stages[k];
    program[next++] = constraints.length;
    const sidesAt = next++;
    program[next++] = coordinate;
    program[next++] = Math.exp(-typicalLogMasses[k]);
    program[next++] = k < drawn ? -shifts[k] * Math.LOG2E : 0;
    for (let i = 0; i < constraints.length; i++) {
      const { lower, upper, offset, coefficients } = constraints[i];
      if (lower > -Infinity) program[sidesAt] = 1;
      program[next++] = lower;
      program[next++] = upper;
      program[next++] = offset;
      for (let j = 0; j < coefficients.length; j++) program[next++] = coefficients[j];
    }
  }
}

/** Each `add` adds to `totals` the weights, each times its proposal's factor, and their squares. */
export class SimdWeights {
  readonly blockSize: number;
  /** Rough nanoseconds a point, for each proposal. */
  readonly costs: number[] = [];
  private readonly machine: Machine = sharedMachine()!;
  private readonly programs: Numbers;
  private readonly starts = [0];
  private readonly mostDrawn: number = 0;

  /** Only for proposals that suit the precision. */
  constructor(
    private readonly proposals: readonly Proposal[],
    factors: readonly number[],
    private readonly precision: Precision,
  ) {
    this.blockSize = this.machine.blockSize;
    for (let i = 0; i < proposals.length; i++) {
      const { stages, drawn, radius } = proposals[i];
      const length = programLength(proposals[i]);
      this.starts.push(this.starts[i] + length + (radius ? TABLE_BYTES / precision.Numbers.BYTES_PER_ELEMENT : 0));
      this.mostDrawn = Math.max(this.mostDrawn, drawn);
      this.costs.push(
        precision.nanosecondsPerStage * ((stages.length + drawn) / 2 + length / 35) +
          (radius ? NANOSECONDS_PER_RADIUS : 0),
      );
    }
    this.programs = new precision.Numbers(this.starts[proposals.length]);
    for (let i = 0; i < proposals.length; i++) writeProgram(proposals[i], factors[i], this.programs, this.starts[i]);
  }

  /** One proposal, on up to `blockSize` given points. */
  addPoints(index: number, points: Block, count: number, totals: Float64Array): void {
    const { machine } = this;
    const { stages, drawn, radius } = this.proposals[index];
    machine.load(this.programs, this.mostDrawn);
    for (let k = 0; k < drawn; k++) machine.setUniforms(k, points[stages[k].coordinate], count);
    if (radius) machine.setRadiusUniforms(points[0], count);
    machine.addGiven(this.starts[index], count);
    machine.collect(totals);
  }

  /** Every proposal, on a run of the lattice generator's points. Proposal i takes its replicate `first + i`. */
  addLattice(seed: number, first: number, from: number, to: number, totals: Float64Array): void {
    const { machine } = this;
    machine.load(this.programs, this.mostDrawn);
    machine.addLattice(this.proposals.length, seed, first, from, to);
    machine.collect(totals);
  }
}
