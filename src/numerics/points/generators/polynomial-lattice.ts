// The two generators made of polynomial rules. Both repeat their coordinates after at most 2^m − 1 of them.
import { POLYNOMIAL_KOROBOV_COMPONENTS, SALZBURG_RULES } from "./net-tables";
import { type PolynomialRule, combinedRule, polynomialColumns } from "./polynomial-rule";
import { searchedNet } from "./searched-net";

export function polynomialKorobovRule(bits: number): PolynomialRule {
  return combinedRule(POLYNOMIAL_KOROBOV_COMPONENTS[bits - 1]);
}

/** Combined Tausworthe generators, run over their whole period. */
export const polykorobov = searchedNet((bits, dimension) => polynomialColumns(polynomialKorobovRule(bits), dimension));

/** One modulus and any multiplier, chosen for low t-values as the Salzburg tables are. */
export const salzburg = searchedNet((bits, dimension) => polynomialColumns(SALZBURG_RULES[bits - 1], dimension));
