// The probability kernel and its memory, as seen from TypeScript. Calculations take turns on one thread, so each loads
// its own programs before a run of blocks and keeps nothing there across a pause.
import { type Kernel, PAGE_BYTES, instantiate } from "../../kernels/instance";
import { MAX_PROBABILITY_VARIABLES } from "../../limits";
import { latticeVector } from "../../points/lattice-vector";

export type Numbers = Float32Array | Float64Array;

/** One for each variable, and one for the χ² of t. */
const COORDINATES = MAX_PROBABILITY_VARIABLES + 1;

function aligned(address: number): number {
  return Math.ceil(address / 64) * 64;
}

export class Machine {
  readonly blockSize: number;
  readonly firstMatrixRow: number;
  readonly at: Readonly<Record<"radiusUniforms" | "totals" | "planned" | "outcome" | "vector" | "programs", number>>;
  private doubles = new Float64Array(0);
  private singles = new Float32Array(0);
  private free = new Float64Array(0);
  private programs?: Numbers;
  private isSingle = 0;
  private width = 8;
  private numbers: Numbers = this.doubles;
  private drawsAt = 0;

  constructor(readonly kernel: Kernel) {
    const vector = aligned(kernel.FREE_MEMORY.value);
    const programs = aligned(vector + 4 * COORDINATES);
    this.at = {
      radiusUniforms: kernel.RADIUS_UNIFORMS.value,
      totals: kernel.TOTALS.value,
      planned: kernel.PLANNED.value,
      outcome: kernel.OUTCOME.value,
      vector,
      programs,
    };
    this.blockSize = kernel.BLOCK.value;
    this.firstMatrixRow = kernel.FIRST_MATRIX_ROW.value;
    this.reserve(programs + 4 * PAGE_BYTES);
    new Uint32Array(kernel.memory.buffer, vector).set(latticeVector(COORDINATES));
    kernel.fillTables();
  }

  private reserve(bytes: number): void {
    if (bytes <= this.doubles.byteLength) return;
    const { memory } = this.kernel;
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES)));
    this.singles = new Float32Array(memory.buffer);
    this.doubles = new Float64Array(memory.buffer);
    this.free = new Float64Array(memory.buffer, this.at.programs);
  }

  /** Loads one or more programs, end to end. Their type sets the precision. */
  load(programs: Numbers, mostDrawn: number): void {
    if (programs === this.programs) return;
    this.programs = programs;
    this.width = programs.BYTES_PER_ELEMENT;
    this.isSingle = Number(this.width === 4);
    this.drawsAt = aligned(this.at.programs + programs.byteLength);
    this.reserve(this.drawsAt + mostDrawn * this.blockSize * this.width);
    this.numbers = this.isSingle ? this.singles : this.doubles;
    this.numbers.set(programs, this.at.programs / this.width);
  }

  /** At least so many bytes for one routine to work in. They take the place of any programs loaded. */
  scratch(bytes: number): Float64Array {
    this.reserve(this.at.programs + bytes);
    this.programs = undefined;
    return this.free;
  }

  /** One f64 of a record in the kernel's memory. */
  read(address: number, field: number): number {
    return this.doubles[address / 8 + field];
  }

  /** Rounding to the kernel's precision must not make a uniform 1. */
  setUniforms(stage: number, uniforms: Float64Array, count: number): void {
    const { numbers } = this;
    const first = this.drawsAt / this.width + stage * this.blockSize;
    const largest = this.isSingle ? 1 - 2 ** -24 : 1;
    for (let i = 0; i < count; i++) numbers[first + i] = uniforms[i] < largest ? uniforms[i] : largest;
  }

  /** The uniforms from which a program for t draws its scales. */
  setRadiusUniforms(uniforms: Float64Array, count: number): void {
    this.doubles.set(uniforms.subarray(0, count), this.at.radiusUniforms / 8);
  }

  /** Runs the program that begins `offset` numbers into those loaded, on the uniforms that were set. */
  addGiven(offset: number, count: number): void {
    this.kernel.addGiven(this.isSingle, this.at.programs + offset * this.width, this.drawsAt, count);
  }

  /** Runs all `count` programs on a run of the lattice. */
  addLattice(count: number, seed: number, firstReplicate: number, from: number, to: number): void {
    this.kernel.addLattice(
      this.isSingle,
      this.at.programs,
      count,
      this.drawsAt,
      this.at.vector,
      seed,
      firstReplicate,
      from,
      to,
    );
  }

  /** Moves the sums of the weights, and of their squares, into `totals`. */
  collect(totals: Float64Array): void {
    const { doubles } = this;
    const at = this.at.totals / 8;
    totals[0] += doubles[at];
    totals[1] += doubles[at + 1];
    doubles[at] = doubles[at + 1] = 0;
  }
}

let shared: Machine | null | undefined;

/** This thread's machine, or null where the kernel cannot run. */
export function sharedMachine(): Machine | null {
  if (shared === undefined) {
    const kernel = instantiate();
    shared = kernel && new Machine(kernel);
  }
  return shared;
}
