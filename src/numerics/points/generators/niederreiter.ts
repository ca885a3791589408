// Niederreiter's sequence in base 2, with the free choices made as Bratley, Fox and Niederreiter make them.
// Coordinate j takes the j-th irreducible polynomial, and t is the sum of the degrees less the dimension.
// Nothing in it was optimized, so past a few dozen variables pairs of coordinates fill the square slowly.
import { type Computation, Pacer } from "../../computation";
import { WORD_BITS, binarySequence } from "../binary-net";
import { degreeOf, remainder } from "../binary-polynomial";
import type { Construction, Design } from "../construction";

const irreducibles = [0b10];

function isIrreducible(candidate: number): boolean {
  for (const factor of irreducibles) {
    if (2 * degreeOf(factor) > degreeOf(candidate)) break;
    if (remainder(candidate, factor) === 0) return false;
  }
  return true;
}

function irreducibleAt(index: number): number {
  for (let candidate = irreducibles[irreducibles.length - 1] + 1; irreducibles.length <= index; candidate++)
    if (isIrreducible(candidate)) irreducibles.push(candidate);
  return irreducibles[index];
}

/** Powers outgrow a word, so they are lists of coefficients, lowest first. */
function multiplied(coefficients: Uint8Array, polynomial: number): Uint8Array {
  const result = new Uint8Array(coefficients.length + degreeOf(polynomial));
  for (let k = degreeOf(polynomial); k >= 0; k--) {
    if ((polynomial >>> k) & 1) for (let i = 0; i < coefficients.length; i++) result[i + k] ^= coefficients[i];
  }
  return result;
}

/** Each `degree` rows are windows on one sequence, which obeys the recurrence of the polynomial's next power. */
function writeMatrix(polynomial: number, columns: Int32Array): void {
  const degree = degreeOf(polynomial);
  const sequence = new Uint8Array(WORD_BITS + degree);
  let power: Uint8Array = Uint8Array.of(1);
  for (let top = 0; top < WORD_BITS; top += degree) {
    power = multiplied(power, polynomial);
    const order = top + degree;
    sequence.fill(0).fill(1, top, order);
    for (let i = order; i < sequence.length; i++)
      for (let k = 0; k < order; k++) sequence[i] ^= power[k] & sequence[i - order + k];
    for (let row = top; row < Math.min(order, WORD_BITS); row++)
      for (let k = 0; k < WORD_BITS; k++) columns[k] |= sequence[k + row - top] << (31 - row);
  }
}

export function* niederreiter(design: Design): Computation<Construction> {
  const columns = new Int32Array(design.dimension * WORD_BITS);
  const pacer = new Pacer();
  for (let j = 0; j < design.dimension; j++) {
    writeMatrix(irreducibleAt(j), columns.subarray(j * WORD_BITS));
    if (pacer.isDue(15_000)) yield;
  }
  return binarySequence(columns, design);
}
