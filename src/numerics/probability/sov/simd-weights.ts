// Proposals' weights from the SIMD kernel.
import { loadKernel } from "../../kernels/instance";
import { Machine, type Numbers } from "../../kernels/machine";
import { dot, pooled } from "../../linalg/matrix";
import { hash } from "../../points/hash";
import type { Block } from "../../points/point-set";
import { type Proposal, termCount } from "./proposal";

export interface Precision {
  readonly Numbers: Float32ArrayConstructor | Float64ArrayConstructor;
  /** The relative bias of a weight, for each unit of the proposal's sensitivity. */
  readonly rounding: number;
  /** How far a logarithm may go before its number is near overflow or underflow. */
  readonly logRange: number;
  readonly nanosecondsPerStage: number;
}

export const SINGLE: Precision = { Numbers: Float32Array, rounding: 1.5e-7, logRange: 40, nanosecondsPerStage: 3 };
export const DOUBLE: Precision = { Numbers: Float64Array, rounding: 1e-12, logRange: 450, nanosecondsPerStage: 10 };

let machine: Machine | undefined;

/** Whether the kernel runs here, and the proposal's numbers stay within the precision's range. */
export function suits(proposal: Proposal, { logRange }: Precision): boolean {
  const { stages, shifts, typicalLogMasses, typicalScale, hasBoundedWeights } = proposal;
  const largest = Math.exp(logRange);
  const isModerate = (x: number): boolean => Math.abs(x) < largest || !Number.isFinite(x);
  let depth = 0;
  for (let k = 0; k < stages.length; k++) {
    // With bounded weights the product of the masses cannot overflow, however small they all are.
    depth = hasBoundedWeights ? Math.max(depth, -typicalLogMasses[k]) : depth - typicalLogMasses[k];
    for (const { lower, upper, offset, pivot } of stages[k].constraints) {
      if (!(isModerate(lower) && isModerate(upper) && isModerate(offset) && isModerate(1 / pivot))) return false;
    }
  }
  const exponentRange = 6 * Math.sqrt(dot(shifts, shifts));
  return Math.max(depth, exponentRange, 2 * Math.abs(Math.log(typicalScale))) < logRange && loadKernel() !== null;
}

function programLength(proposal: Proposal): number {
  return proposal.stages.reduce((sum, { constraints }) => sum + 4 + 3 * constraints.length, 4 + termCount(proposal));
}

/** The layout that kernels/assembly/index.ts reads. */
function writeProgram(proposal: Proposal, program: Numbers, start: number): void {
  const { stages, drawn, shifts, typicalLogMasses } = proposal;
  let next = start;
  program[next++] = stages.length;
  program[next++] = drawn;
  program[next++] = proposal.exponentOffset * Math.LOG2E;
  program[next++] = -proposal.narrowing * Math.LOG2E;
  for (let k = 0; k < stages.length; k++) {
    const { constraints } = stages[k];
    program[next++] = constraints.length;
    program[next++] = constraints.some(({ lower }) => lower > -Infinity) ? 1 : 0;
    program[next++] = Math.exp(-typicalLogMasses[k]);
    program[next++] = k < drawn ? -shifts[k] * Math.LOG2E : 0;
    for (const { lower, upper, offset, coefficients } of constraints) {
      program[next++] = lower;
      program[next++] = upper;
      program[next++] = offset;
      for (let j = 0; j < coefficients.length; j++) program[next++] = coefficients[j];
    }
  }
}

/** Each `add` takes up to `blockSize` points of one proposal, and adds `factor` times their weights to `totals`. */
export class SimdWeights {
  readonly blockSize: number;
  /** Rough nanoseconds a point, for each proposal. */
  readonly costs: readonly number[];
  private readonly machine: Machine;
  private readonly programs: Numbers;
  private readonly starts = [0];
  private readonly mostDrawn: number;
  private readonly radii: Float64Array;

  /** Only for proposals that suit the precision. */
  constructor(
    private readonly proposals: readonly Proposal[],
    precision: Precision,
  ) {
    this.machine = machine ??= new Machine(loadKernel()!);
    this.blockSize = this.machine.blockSize;
    this.radii = pooled(this.blockSize);
    proposals.forEach((proposal, i) => this.starts.push(this.starts[i] + programLength(proposal)));
    this.programs = new precision.Numbers(this.starts[proposals.length]);
    proposals.forEach((proposal, i) => writeProgram(proposal, this.programs, this.starts[i]));
    this.mostDrawn = Math.max(...proposals.map(({ drawn }) => drawn));
    this.costs = proposals.map((proposal) => {
      const stages = (proposal.stages.length + proposal.drawn) / 2 + termCount(proposal) / 60;
      return precision.nanosecondsPerStage * stages + (proposal.radius ? 30 : 0);
    });
  }

  addPoints(index: number, points: Block, count: number, factor: number, totals: Float64Array): void {
    const { machine } = this;
    const { stages, drawn, radius } = this.proposals[index];
    machine.load(this.programs, this.mostDrawn);
    for (let k = 0; k < drawn; k++) machine.setUniforms(k, points[stages[k].coordinate], count);
    if (radius) this.drawRadii(index, points[0], count);
    machine.run(this.starts[index], false, radius !== undefined, count);
    machine.addTotals(factor, totals);
  }

  /** Points from `start` of the lattice generator with this vector and this replicate's key, made inside the kernel. */
  addLattice(
    index: number,
    vector: Uint32Array,
    key: number,
    start: number,
    count: number,
    factor: number,
    totals: Float64Array,
  ): void {
    const { machine } = this;
    const { stages, drawn, radius } = this.proposals[index];
    machine.load(this.programs, this.mostDrawn);
    machine.setLatticeIndex(start);
    for (let k = 0; k < drawn; k++)
      machine.setLattice(k, vector[stages[k].coordinate], shiftOf(key, stages[k].coordinate));
    if (radius) {
      machine.latticeCoordinate(vector[0], shiftOf(key, 0), count, this.radii);
      this.drawRadii(index, this.radii, count);
    }
    machine.run(this.starts[index], true, radius !== undefined, count);
    machine.addTotals(factor, totals);
  }

  private drawRadii(index: number, uniforms: Float64Array, count: number): void {
    const radius = this.proposals[index].radius!;
    for (let i = 0; i < count; i++) {
      radius.draw(uniforms[i]);
      this.machine.setScale(i, radius.scale, radius.logWeight * Math.LOG2E);
    }
  }
}

/** The generator's own shift, which it holds as a distance from 1/2. */
function shiftOf(key: number, coordinate: number): number {
  return hash(key, coordinate) ^ (1 << 31);
}
