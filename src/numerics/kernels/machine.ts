// The kernel's memory as seen from TypeScript. Calculations take turns on one thread, so each loads its own program
// before a run of blocks and keeps nothing there across a pause.
import type { Kernel } from "./instance";

export type Numbers = Float32Array | Float64Array;

const PAGE_BYTES = 65_536;

function aligned(address: number): number {
  return Math.ceil(address / 64) * 64;
}

export class Machine {
  readonly blockSize: number;
  private readonly at: Readonly<Record<"scales" | "weights" | "exponents" | "phases" | "totals" | "lattice", number>>;
  private buffer?: ArrayBuffer;
  private singles = new Float32Array(0);
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);
  private program?: Numbers;
  private numbers: Numbers = this.doubles;
  private programAt = 0;
  private drawsAt = 0;
  private latticeIndex = -1;

  constructor(private readonly kernel: Kernel) {
    this.blockSize = kernel.BLOCK.value;
    this.at = {
      scales: kernel.SCALES.value,
      weights: kernel.WEIGHTS.value,
      exponents: kernel.EXPONENTS.value,
      phases: kernel.PHASES.value,
      totals: kernel.TOTALS.value,
      lattice: aligned(kernel.FREE_MEMORY.value),
    };
  }

  /** Loads one or more programs, end to end. Their type sets the precision. */
  load(program: Numbers, drawn: number): void {
    if (program === this.program) return;
    const { memory } = this.kernel;
    this.programAt = aligned(this.at.lattice + 8 * drawn);
    this.drawsAt = aligned(this.programAt + program.byteLength);
    const missing =
      this.drawsAt + drawn * this.blockSize * program.BYTES_PER_ELEMENT - (this.buffer ?? memory.buffer).byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    if (missing > 0 || !this.buffer) {
      this.buffer = memory.buffer;
      this.singles = new Float32Array(this.buffer);
      this.doubles = new Float64Array(this.buffer);
      this.integers = new Int32Array(this.buffer);
    }
    this.program = program;
    this.numbers = program.BYTES_PER_ELEMENT === 4 ? this.singles : this.doubles;
    this.numbers.set(program, this.programAt / program.BYTES_PER_ELEMENT);
  }

  setLattice(stage: number, multiplier: number, shift: number): void {
    const at = (this.at.lattice >> 2) + 2 * stage;
    this.integers[at] = multiplier;
    this.integers[at + 1] = shift;
  }

  setLatticeIndex(start: number): void {
    if (start !== this.latticeIndex) this.kernel.setLatticeIndex(start);
    this.latticeIndex = start;
  }

  /** One coordinate of the block's lattice points, as the kernel makes the others. */
  latticeCoordinate(multiplier: number, shift: number, count: number, column: Float64Array): void {
    const first = this.at.phases / 4;
    for (let i = 0; i < count; i++)
      column[i] = Math.abs((Math.imul(this.integers[first + i], multiplier) + shift) | 1) / 2 ** 31;
  }

  /** Rounding to the kernel's precision must not make a uniform 1. */
  setUniforms(stage: number, uniforms: Float64Array, count: number): void {
    const { numbers } = this;
    const first = this.drawsAt / numbers.BYTES_PER_ELEMENT + stage * this.blockSize;
    const largest = numbers.BYTES_PER_ELEMENT === 4 ? 1 - 2 ** -24 : 1;
    for (let i = 0; i < count; i++) numbers[first + i] = uniforms[i] < largest ? uniforms[i] : largest;
  }

  /** A point's scale and the base-2 logarithm of its weight. A scale of 0 would turn an infinite limit into NaN. */
  setScale(point: number, scale: number, exponent: number): void {
    const { numbers, at } = this;
    const width = numbers.BYTES_PER_ELEMENT;
    numbers[at.scales / width + point] = Math.max(scale, width === 4 ? 1e-30 : 1e-300);
    numbers[at.weights / width + point] = 1;
    numbers[at.exponents / width + point] = exponent;
  }

  /** Runs the program that begins `start` numbers into those loaded. */
  run(start: number, usesLattice: boolean, hasScales: boolean, count: number): void {
    const { kernel, programAt, drawsAt } = this;
    const lattice = usesLattice ? this.at.lattice : 0;
    if (this.numbers === this.singles)
      kernel.runSingle(programAt + 4 * start, drawsAt, lattice, Number(hasScales), count);
    else kernel.runDouble(programAt + 8 * start, drawsAt, lattice, Number(hasScales), count);
  }

  /** Adds the last run's weights, times the factor, and their squares. */
  addTotals(factor: number, totals: Float64Array): void {
    const at = this.at.totals >> 3;
    totals[0] += factor * this.doubles[at];
    totals[1] += factor * factor * this.doubles[at + 1];
  }
}
