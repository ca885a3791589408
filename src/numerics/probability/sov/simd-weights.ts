// Proposals' weights from the SIMD kernel.
import { type Machine, type Numbers, sharedMachine } from "../../kernels/machine";
import type { Block } from "../../points/point-set";
import { type Proposal, termCount } from "./proposal";
import type { RadiusSampler } from "./radius";
import { SINGLE_NANOSECONDS_PER_STAGE, SINGLE_ROUNDING } from "./tuning";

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

/** Whether the kernel runs here, and the proposal's numbers stay within the precision's range. */
export function suits({ extent }: Proposal, { logRange, stageDepth }: Precision): boolean {
  return extent.logRange < logRange && extent.stageDepth < stageDepth && sharedMachine() !== null;
}

function programLength(proposal: Proposal): number {
  let length = 6 + termCount(proposal);
  for (const { constraints } of proposal.stages) length += 5 + 3 * constraints.length;
  return length;
}

/** The layout that kernels/assembly/layout.ts describes. */
function writeProgram(proposal: Proposal, factor: number, program: Numbers, start: number): void {
  const { stages, drawn, shifts, typicalLogMasses } = proposal;
  let next = start;
  program[next++] = stages.length;
  program[next++] = drawn;
  program[next++] = factor;
  program[next++] = proposal.isTilted ? 1 : 0;
  program[next++] = proposal.exponentOffset * Math.LOG2E;
  program[next++] = -proposal.narrowing * Math.LOG2E;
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
      this.starts.push(this.starts[i] + length);
      this.mostDrawn = Math.max(this.mostDrawn, drawn);
      this.costs.push(precision.nanosecondsPerStage * ((stages.length + drawn) / 2 + length / 35) + (radius ? 60 : 0));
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
    if (radius) this.drawRadii(radius, points[0], count);
    machine.addGiven(this.starts[index], radius !== undefined, count);
    machine.collect(totals);
  }

  /** Every proposal, on a run of the lattice generator's points. Proposal i takes its replicate `first + i`. */
  addLattice(seed: number, first: number, from: number, to: number, totals: Float64Array): void {
    const { machine, proposals, blockSize } = this;
    machine.load(this.programs, this.mostDrawn);
    if (!proposals[0].radius) machine.addLattice(proposals.length, seed, first, from, to);
    for (let start = from; proposals[0].radius && start < to; start += blockSize) {
      const count = Math.min(blockSize, to - start);
      for (let i = 0; i < proposals.length; i++) {
        this.drawRadii(proposals[i].radius!, machine.firstCoordinate(seed, first + i, start), count);
        machine.addScaled(this.starts[i], seed, first + i, start, count);
      }
    }
    machine.collect(totals);
  }

  private drawRadii(radius: RadiusSampler, uniforms: Float64Array, count: number): void {
    const [scales, exponents] = this.machine.scaleColumns();
    // A scale of 0 would turn an infinite limit into NaN.
    const least = this.precision === SINGLE ? 1e-30 : 1e-300;
    for (let i = 0; i < count; i++) {
      radius.draw(uniforms[i]);
      scales[i] = Math.max(radius.scale, least);
      exponents[i] = radius.logWeight * Math.LOG2E;
    }
  }
}
