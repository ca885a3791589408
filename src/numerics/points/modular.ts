// Whole-number arithmetic in doubles.

/** x mod m, for a whole x with |x| + m below 2⁵³. Several times faster than `%` on doubles. */
export function reduce(x: number, modulus: number): number {
  const rest = x - Math.floor(x / modulus) * modulus;
  return rest < 0 ? rest + modulus : rest;
}

/** a·b mod m, for a, b and m up to 2³². */
export function multiplyModulo(a: number, b: number, modulus: number): number {
  const high = Math.floor(a / 0x10000);
  return reduce(reduce(high * b, modulus) * 0x10000 + (a - high * 0x10000) * b, modulus);
}
