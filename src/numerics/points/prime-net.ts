// Digital nets and sequences in any prime base, which may differ between coordinates as in Halton's sequence.
//
// Points come in natural order. Adding 1 to an index adds 1, modulo the base, to each digit that changes, so a point
// differs from the one before by a sum of leading columns, and those sums are stored (Friedel and Keller, 2.2).
// A coordinate has at least 32 bits' worth of digits; a scrambled one lies at the centre of its last digit's cell.
import { type Computation, Pacer } from "../computation";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH } from "./construction";
import { hash, keyOf, uniformAt, wholeBelow } from "./hash";
import type { PointSet } from "./point-set";
import { owenDigits } from "./randomize/owen";
import { shifted } from "./randomize/shift";
import type { Randomization } from "./sampling";

/** Products of two digits, plus a digit, must fit a signed word. */
export const MAX_BASE = 46337;

/** A matrix as its columns. A column may leave out its trailing zeros. */
export type DigitColumns = readonly (readonly number[])[];

export interface GeneratingMatrix {
  readonly base: number;
  readonly columns: DigitColumns;
}

/** The digits it takes to write any index. */
export function digitCount(base: number): number {
  let count = 1;
  for (let power = base; power < MAX_SEQUENCE_LENGTH; power *= base) count++;
  return count;
}

/** The product of a square matrix and another, modulo the base. */
export function multiplyMatrices(left: DigitColumns, right: DigitColumns, base: number): DigitColumns {
  return right.map((column) => {
    const result = new Array<number>(left.length).fill(0);
    column.forEach((digit, k) => digit !== 0 && addColumn(result, left[k], digit, base));
    return result;
  });
}

function addColumn(sum: number[] | Int32Array, column: readonly number[], times: number, base: number): void {
  for (let row = 0; row < column.length; row++) sum[row] = (sum[row] + times * column[row]) % base;
}

export function squareMatrix(size: number, entry: (row: number, column: number) => number): DigitColumns {
  const places = new Array<number>(size).fill(0);
  return places.map((_, column) => places.map((_, row) => entry(row, column)));
}

/** Matoušek's linear scrambling: lower triangular, with no 0 on the diagonal. */
function randomTriangle(size: number, base: number, key: number): DigitColumns {
  return squareMatrix(size, (row, column) => {
    if (row < column) return 0;
    const bits = hash(key, (row + 1) * size + column);
    return row === column ? 1 + wholeBelow(base - 1, bits) : wholeBelow(base, bits);
  });
}

function leadingSums(columns: DigitColumns, base: number): DigitColumns {
  const sum: number[] = [];
  return columns.map((column) => {
    while (sum.length < column.length) sum.push(0);
    addColumn(sum, column, 1, base);
    return sum.slice();
  });
}

const indexDigits = new Int32Array(32);
const digits = new Int32Array(32);

/** One coordinate of one replicate. */
class Coordinate {
  private readonly base: number;
  private readonly columns: DigitColumns;
  private readonly steps: DigitColumns;
  private readonly length: number;
  /** What each digit is worth, in cells. */
  private readonly worth: Float64Array;

  constructor(
    { base, columns }: GeneratingMatrix,
    private readonly randomize: Randomization,
    private readonly key: number,
  ) {
    this.base = base;
    this.length = digitCount(base);
    this.columns =
      randomize === "linear" ? multiplyMatrices(randomTriangle(this.length, base, key), columns, base) : columns;
    this.steps = leadingSums(this.columns, base);
    this.worth = new Float64Array(this.length);
    for (let place = this.length - 1, worth = 1; place >= 0; place--, worth *= base) this.worth[place] = worth;
  }

  /** Sets the digits of an index and of its point, and gives the point in cells. */
  private seek(start: number, cells: number): number {
    const { base, columns, key, length, randomize } = this;
    const isShifted = randomize === "linear" || randomize === "digital";
    for (let place = 0; place < length; place++) digits[place] = isShifted ? wholeBelow(base, hash(key, place)) : 0;
    // A random start in the sequence is a uniform first point followed by von Neumann-Kakutani steps.
    let rest = start + (randomize === "start" ? Math.floor(uniformAt(key, 0) * cells) : 0);
    for (let k = 0; k < columns.length; k++, rest = Math.floor(rest / base)) {
      indexDigits[k] = rest % base;
      if (indexDigits[k] !== 0) addColumn(digits, columns[k], indexDigits[k], base);
    }
    return this.worth.reduce((whole, worth, place) => whole + worth * digits[place], 0);
  }

  fill(start: number, count: number, values: Float64Array): void {
    const { base, steps, worth, length, key } = this;
    const cells = worth[0] * base;
    const centre = this.randomize === "none" || this.randomize === "shift" ? 0 : 0.5;
    const isNested = this.randomize === "owen";
    let whole = this.seek(start, cells);
    for (let i = 0; i < count; i++) {
      values[i] = ((isNested ? owenDigits(digits, length, base, key) : whole) + centre) / cells;
      let carried = 0;
      while (++indexDigits[carried] === base) {
        indexDigits[carried] = 0;
        if (carried === steps.length - 1) break;
        carried++;
      }
      const step = steps[carried];
      for (let place = 0; place < step.length; place++) {
        const change = step[place] - (base & ((base - 1 - digits[place] - step[place]) >> 31));
        digits[place] += change;
        whole += change * worth[place];
      }
    }
  }
}

function* primeNet(
  matrices: readonly GeneratingMatrix[],
  randomize: Randomization,
  key: number,
): Computation<PointSet> {
  const coordinates: Coordinate[] = [];
  const pacer = new Pacer();
  for (const [j, matrix] of matrices.entries()) {
    coordinates.push(new Coordinate(matrix, randomize, hash(key, j)));
    if (pacer.isDue(2000 + 50 * matrix.columns.length ** 2)) yield;
  }
  const points: PointSet = {
    dimension: matrices.length,
    fill: (start, count, block) => coordinates.forEach((coordinate, j) => coordinate.fill(start, count, block[j])),
  };
  return randomize === "shift" ? shifted(points, key) : points;
}

export function primeSequence(
  matrices: readonly GeneratingMatrix[],
  { randomize, seed }: Design,
  sizes: Pick<Construction, "maxSize" | "sizeAt">,
): Construction {
  const costOf = ({ base, columns }: GeneratingMatrix): number => {
    if (randomize === "owen") return digitCount(base) * (base > 3 ? 70 : 15);
    return 10 + 3 * (randomize === "linear" ? digitCount(base) : columns[0].length);
  };
  return {
    extensible: true,
    cost: matrices.reduce((sum, matrix) => sum + costOf(matrix), 0),
    ...sizes,
    replicate: (index) => primeNet(matrices, randomize, keyOf(seed, index)),
  };
}
