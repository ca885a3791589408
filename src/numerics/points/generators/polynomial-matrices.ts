// The generating matrices of the caller's own polynomial lattice, in any prime base (RandQMC guide, section 2.2.7):
// entry (i, k) of a coordinate's matrix is the coefficient of z^−(i+k+1) in g/f.
import { InputError } from "../../input-error";
import type { Vector } from "../../linalg/matrix";
import { check, checkEach, wholeNumber } from "../../rules";
import { digitCount } from "../prime-net";
import { NET_BASE } from "./digital-net";

/** Long division. Coefficients come lowest first, and the modulus is monic. */
function series(numerator: Vector, modulus: Vector, base: number): number[] {
  const degree = modulus.length - 1;
  let rest = Array.from({ length: degree }, (_, k) => numerator[k] ?? 0);
  return Array.from({ length: 2 * degree - 1 }, () => {
    const digit = rest[degree - 1];
    rest = rest.map((_, k) => ((k > 0 ? rest[k - 1] : 0) + digit * (base - modulus[k])) % base);
    return digit;
  });
}

export function polynomialMatrices(base: number, modulus: Vector, numerators: readonly Vector[]): number[][][] {
  const digit = wholeNumber(0, check("base", base, NET_BASE) - 1);
  const degree = check("modulus, degree", modulus.length - 1, wholeNumber(1, digitCount(base)));
  checkEach("modulus", modulus, digit);
  if (modulus[degree] !== 1) throw new InputError("modulus", "must end with 1, the coefficient of its highest power.");
  return numerators.map((numerator, j) => {
    checkEach(`numerators, row ${j + 1}`, numerator, digit);
    if (!(numerator.length <= degree))
      throw new InputError(`numerators, row ${j + 1}`, "must be a list of fewer coefficients than the modulus has.");
    const digits = series(numerator, modulus, base);
    return Array.from({ length: degree }, (_, row) => digits.slice(row, row + degree));
  });
}
