// Faure's (0, s)-sequence and its two generalized forms (RandQMC guide, section 2.2.4). The base is the least prime
// that is at least the dimension, and coordinate j, from 0, has the matrix Aⱼ(Pᵀ)ʲ, where P is Pascal's triangle.
// In high dimension the base is large, and few points are then no better than a Latin hypercube.
import { Pacer } from "../../computation";
import type { Constructor } from "../construction";
import { leastPrimeFrom } from "../modular";
import { type DigitColumns, digitCount, multiplyMatrices, squareMatrix } from "../prime-net";
import { naturalSequence } from "./digital-net";

/** (Pᵀ)^power: column k holds the coefficients of (z + power)ᵏ. */
function pascalPower(power: number, base: number): DigitColumns {
  const columns = [[1]];
  for (let k = 1; k < digitCount(base); k++) {
    const last = columns[k - 1];
    columns.push([...last.map((entry, row) => (power * entry + (row > 0 ? last[row - 1] : 0)) % base), 1]);
  }
  return columns;
}

/** `lowerEntry` gives Aⱼ on and below its diagonal; without it, Aⱼ is the identity. */
function faureWith(lowerEntry?: (pascal: DigitColumns, row: number, column: number) => number): Constructor {
  return function* (design) {
    const base = leastPrimeFrom(design.dimension);
    const matrices: DigitColumns[] = [];
    const pacer = new Pacer();
    for (let j = 0; j < design.dimension; j++) {
      const pascal = pascalPower(j, base);
      const lower =
        lowerEntry &&
        squareMatrix(pascal.length, (row, column) => (row < column ? 0 : lowerEntry(pascal, row, column)));
      matrices.push(lower ? multiplyMatrices(lower, pascal, base) : pascal);
      if (pacer.isDue(3000)) yield;
    }
    return naturalSequence(matrices, base, design);
  };
}

export const faure = faureWith();

/** Tezuka and Tokuyama's form: Aⱼ = Pʲ. */
export const gfaure = faureWith((pascal, row, column) => pascal[row][column]);

/** Faure's form of 2001: Aⱼ is a triangle of ones. */
export const gfaure2 = faureWith(() => 1);
