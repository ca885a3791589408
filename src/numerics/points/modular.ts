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

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n >= 2;
}

export function leastPrimeFrom(n: number): number {
  return isPrime(n) ? n : leastPrimeFrom(n + 1);
}

const primes = [2];

/** 2 for index 0, 3 for index 1, and so on. */
export function primeAt(index: number): number {
  while (primes.length <= index) primes.push(leastPrimeFrom(primes[primes.length - 1] + 1));
  return primes[index];
}
