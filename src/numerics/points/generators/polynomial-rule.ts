// Polynomial lattices of Korobov's form in base 2 (RandQMC guide, sections 2.2.7 and 2.2.8). For each polynomial h of
// lower degree than the modulus f there is a point, whose coordinate j has the digits of h·gʲ/f.
import { type Computation, Pacer } from "../../computation";
import { type Columns, WORD_BITS } from "../binary-net";
import { degreeOf, expansion, powerModulo, product, productModulo } from "../binary-polynomial";

export type PolynomialRule = readonly [modulus: number, multiplier: number];

/** A primitive polynomial f and the step ν of a Tausworthe generator, for which g = z^ν. */
export type Component = readonly [polynomial: number, step: number];

/** The direct sum of components is one rule: its modulus is their product, and its g is z^ν modulo each. */
export function combinedRule(components: readonly Component[]): PolynomialRule {
  const productOf = (some: readonly Component[]): number => some.reduce((all, [f]) => product(all, f), 1);
  const modulus = productOf(components);
  let multiplier = 0;
  for (const [f, step] of components) {
    // By Fermat's theorem this is 1 modulo f, and it is 0 modulo the others.
    const selector = powerModulo(productOf(components.filter(([other]) => other !== f)), 2 ** degreeOf(f) - 1, modulus);
    multiplier ^= productModulo(selector, powerModulo(0b10, step, modulus), modulus);
  }
  return [modulus, multiplier];
}

/** The h that bit k of an index stands for. h/f begins z⁻ᵏ⁻¹, so any first points spread along the first coordinate. */
export function basisPolynomial(modulus: number, k: number): number {
  return modulus >>> (k + 1);
}

export function* polynomialColumns([modulus, multiplier]: PolynomialRule, dimension: number): Computation<Columns> {
  const columns = new Int32Array(dimension * WORD_BITS);
  const pacer = new Pacer();
  for (let k = 0; k < degreeOf(modulus); k++) {
    let h = basisPolynomial(modulus, k);
    for (let j = 0; j < dimension; j++, h = productModulo(h, multiplier, modulus))
      columns[j * WORD_BITS + k] = expansion(h, modulus);
    if (pacer.isDue(150 * dimension)) yield;
  }
  return columns;
}
