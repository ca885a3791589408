import { type Piece, zeroList } from "./piece";

const MEMORY_BYTES = 4e7;
const TINY = 1e-300;
/** Large terms taken out of a running sum leave their rounding behind, so sums are redone after a fall by this factor. */
const DRIFT = 1e-5;

/** The pieces of a region in a heap, worst first, with their running totals. Memory is bounded. */
export class Subdivision {
  readonly values: number[];
  readonly masses: number[];
  /** Errors that no refinement can reduce any more. */
  readonly settledErrors: number[];
  /** The settled piece with the largest error, which tells why a tolerance cannot be met. */
  worstSettled?: Piece;
  /** Whether pieces that could have been improved were settled to save memory. */
  overflowed = false;
  private readonly settledValues: number[];
  private readonly settledMasses: number[];
  /** Running sums of the finite errors in the heap, with how much has passed through them since they were exact. */
  private readonly openErrors: number[];
  private readonly turnover: number[];
  private readonly unbounded: number[];
  private heap: Piece[] = [];
  private scales: number[];
  private readonly capacity: number;

  /** `sharers` is how many subdivisions share the memory. */
  constructor(dimension: number, outputs: number, sharers = 1) {
    this.values = zeroList(outputs);
    this.masses = zeroList(outputs);
    this.settledErrors = zeroList(outputs);
    this.settledValues = zeroList(outputs);
    this.settledMasses = zeroList(outputs);
    this.openErrors = zeroList(outputs);
    this.turnover = zeroList(outputs);
    this.unbounded = zeroList(outputs);
    this.scales = zeroList(outputs).fill(1);
    const bytes = (dimension === 1 ? 3 : 1) * (300 + 16 * dimension + 24 * outputs);
    this.capacity = Math.max(16, MEMORY_BYTES / sharers / bytes);
  }

  get size(): number {
    return this.heap.length;
  }

  get worst(): Piece | undefined {
    return this.heap[0];
  }

  error(output: number): number {
    return this.unbounded[output] > 0 ? Infinity : this.openErrors[output] + this.settledErrors[output];
  }

  add(piece: Piece): void {
    this.rank(piece);
    this.count(piece, 1);
    if (piece.next === "none") return this.settle(piece);
    let index = this.heap.length;
    for (let parent = (index - 1) >> 1; index > 0 && this.heap[parent].priority < piece.priority;) {
      this.heap[index] = this.heap[parent];
      index = parent;
      parent = (index - 1) >> 1;
    }
    this.heap[index] = piece;
  }

  /** Swaps the worst piece for its refinement. */
  replaceWorst(parts: readonly Piece[]): void {
    this.count(this.heap[0], -1);
    const last = this.heap.pop() as Piece;
    if (this.heap.length > 0) this.sink(0, last);
    for (const part of parts) this.add(part);
    if (this.heap.length > this.capacity) this.settleBetterHalf();
    else if (this.turnover.some((passed, k) => !(this.openErrors[k] >= DRIFT * passed))) this.recount();
  }

  /** Ranks the pieces against new tolerances, once these have changed in proportion to each other. */
  weigh(allowed: readonly number[]): void {
    if (allowed.length === 1) return;
    const changes = allowed.map((tolerance, k) => (tolerance + TINY) / this.scales[k]);
    if (changes.every((change) => change < 4 * changes[0] && changes[0] < 4 * change)) return;
    this.scales = allowed.map((tolerance) => tolerance + TINY);
    for (const piece of this.heap) this.rank(piece);
    for (let index = this.heap.length >> 1; index-- > 0;) this.sink(index, this.heap[index]);
  }

  private recount(): void {
    for (let k = 0; k < this.values.length; k++) {
      this.values[k] = this.settledValues[k];
      this.masses[k] = this.settledMasses[k];
      this.openErrors[k] = this.unbounded[k] = this.turnover[k] = 0;
    }
    for (const piece of this.heap) this.count(piece, 1);
  }

  private rank(piece: Piece): void {
    piece.priority = 0;
    for (let k = 0; k < this.scales.length; k++) {
      if (!Number.isFinite(piece.values[k])) [piece.values[k], piece.masses[k], piece.errors[k]] = [0, 0, Infinity];
      if (Number.isNaN(piece.errors[k])) piece.errors[k] = Infinity;
      piece.priority = Math.max(piece.priority, piece.errors[k] / this.scales[k]);
    }
  }

  private count({ values, masses, errors }: Piece, sign: number): void {
    for (let k = 0; k < values.length; k++) {
      this.values[k] += sign * values[k];
      this.masses[k] += sign * masses[k];
      if (errors[k] === Infinity) this.unbounded[k] += sign;
      else {
        this.openErrors[k] += sign * errors[k];
        this.turnover[k] += errors[k];
      }
      if (sign < 0) this.turnover[k] += 1e-10 * masses[k];
    }
  }

  private settle(piece: Piece): void {
    piece.errors.forEach((error, k) => {
      this.settledValues[k] += piece.values[k];
      this.settledMasses[k] += piece.masses[k];
      this.settledErrors[k] += error;
      if (error < Infinity) this.openErrors[k] -= error;
    });
    if (!this.worstSettled || piece.priority > this.worstSettled.priority) this.worstSettled = piece;
  }

  private settleBetterHalf(): void {
    const median = Float64Array.from(this.heap, (piece) => piece.priority).sort()[this.heap.length >> 1];
    const [pieces, kept] = [this.heap, this.heap.length >> 1];
    this.heap = pieces.filter((piece) => piece.priority > median);
    for (const piece of pieces) {
      if (piece.priority === median && this.heap.length < kept) this.heap.push(piece);
      else if (piece.priority <= median) this.settle(piece);
    }
    for (let index = this.heap.length >> 1; index-- > 0;) this.sink(index, this.heap[index]);
    this.overflowed = true;
    this.recount();
  }

  private sink(from: number, piece: Piece): void {
    const { heap } = this;
    let index = from;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && heap[child + 1].priority > heap[child].priority) child++;
      if (heap[child].priority <= piece.priority) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = piece;
  }
}
