// Polynomials over the field of two elements, of degree up to 30. Bit k of the word is the coefficient of zᵏ.

export function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

export function product(a: number, b: number): number {
  let result = 0;
  for (let k = degreeOf(b); k >= 0; k--) result = (result << 1) ^ (a & -((b >>> k) & 1));
  return result;
}

export function remainder(a: number, modulus: number): number {
  const degree = degreeOf(modulus);
  while (degreeOf(a) >= degree) a ^= modulus << (degreeOf(a) - degree);
  return a;
}

/** a·b mod `modulus`, where `a` is already reduced. */
export function productModulo(a: number, b: number, modulus: number): number {
  const degree = degreeOf(modulus);
  let result = 0;
  for (let k = degreeOf(b); k >= 0; k--) {
    result <<= 1;
    result ^= (modulus & -(result >>> degree)) ^ (a & -((b >>> k) & 1));
  }
  return result;
}

export function powerModulo(a: number, exponent: number, modulus: number): number {
  const reduced = remainder(a, modulus);
  let result = 1;
  for (let k = degreeOf(exponent); k >= 0; k--) {
    result = productModulo(result, result, modulus);
    if ((exponent >>> k) & 1) result = productModulo(result, reduced, modulus);
  }
  return result;
}

/** The coefficients of z⁻¹ to z⁻³² in a/modulus, the first in the top bit. `a` is already reduced. */
export function expansion(a: number, modulus: number): number {
  const degree = degreeOf(modulus);
  let digits = 0;
  for (let k = 0; k < 32; k++) {
    a <<= 1;
    const digit = a >>> degree;
    a ^= modulus & -digit;
    digits = (digits << 1) | digit;
  }
  return digits;
}
