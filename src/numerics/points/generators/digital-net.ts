// A digital net from its generating matrices (RandQMC guide, section 2.2.10), in natural order: the digits of
// coordinate j are its matrix times the digits of the index, least significant first.
import { type Computation, Pacer } from "../../computation";
import { InputError } from "../../input-error";
import type { Matrix } from "../../linalg/matrix";
import { type Rule, check, checkEach, wholeNumber, withCommas } from "../../rules";
import { WORD_BITS, binarySequence } from "../binary-net";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { isPrime } from "../modular";
import { type DigitColumns, MAX_BASE, digitCount, primeSequence, squareMatrix } from "../prime-net";
import type { DigitalNet } from "../sampling";

export const NET_BASE: Rule = {
  wanted: `a prime from 2 to ${withCommas(MAX_BASE)}`,
  holds: (x) => Number.isInteger(x) && x <= MAX_BASE && isPrime(x),
};

export function naturalSequence(matrices: readonly DigitColumns[], base: number, design: Design): Construction {
  const maxSize = Math.min(base ** matrices[0].length, MAX_SEQUENCE_LENGTH);
  if (base > 2) {
    const withBases = matrices.map((columns) => ({ base, columns }));
    return primeSequence(withBases, design, netSizes(base, maxSize));
  }
  // Sums of leading columns, taken in Gray-code order, give the natural order.
  const sums = new Int32Array(matrices.length * WORD_BITS);
  matrices.forEach((columns, j) => {
    let sum = 0;
    columns.forEach((column, k) => {
      for (let row = 0; row < column.length; row++) sum ^= column[row] << (31 - row);
      sums[j * WORD_BITS + k] = sum;
    });
  });
  return binarySequence(sums, design, maxSize);
}

export function checkMatrixSize(size: number, base: number): void {
  const most = digitCount(base);
  if (size <= most) return;
  throw new InputError(
    "matrices",
    `are ${withCommas(size)} columns wide; in base ${base} the limit is ${most}. Keep the top-left ${most} by ${most} of each.`,
  );
}

/** A problem with fewer variables than the net takes its first matrices. */
export function* digitalNet(net: DigitalNet, design: Design): Computation<Construction> {
  const base = check("base", net.base, NET_BASE);
  if (!Array.isArray(net.matrices) || net.matrices.length < design.dimension)
    throw new InputError("matrices", `must hold one matrix a variable: ${withCommas(design.dimension)} or more.`);
  const matrices: readonly Matrix[] = net.matrices.slice(0, design.dimension);
  const size = matrices[0].length;
  checkMatrixSize(size, base);
  const digit = wholeNumber(0, base - 1);
  const transposed: DigitColumns[] = [];
  const pacer = new Pacer();
  for (const [j, matrix] of matrices.entries()) {
    if (size === 0 || matrix.length !== size || matrix.some((row) => row.length !== size))
      throw new InputError(`matrices, item ${j + 1}`, "must be square, and the same size as the others.");
    matrix.forEach((row, i) => checkEach(`matrices, item ${j + 1}, row ${i + 1}`, row, digit));
    transposed.push(squareMatrix(size, (row, column) => matrix[row][column]));
    if (pacer.isDue(1000 + 40 * size * size)) yield;
  }
  return naturalSequence(transposed, base, design);
}
