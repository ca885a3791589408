// Gauss rules, and their use on a caller's function.
import { finish } from "../numerics/computation";
import type { Estimate } from "../numerics/estimate";
import {
  GAUSS_FAMILIES,
  GAUSS_WEIGHTS,
  type GaussFamily,
  type GaussFormula,
  type GaussWeights,
  gaussEstimates,
  placedGaussRule,
} from "../numerics/integrate/gauss-integral";
import type { GaussRule } from "../numerics/integrate/gauss-rules";
import { checkWord } from "../numerics/rules";
import { type ScalarFunction, scalarIntegrand } from "./scalar-callback";

export type { GaussFamily, GaussRule };

export interface GaussOptions {
  /** `adjusted` (the default) weights multiply the whole integrand; `normal` ones already hold its exponential factor. */
  readonly weights?: GaussWeights;
}

function formulaOf(rule: GaussFamily, a: number, b: number, { weights = "adjusted" }: GaussOptions): GaussFormula {
  return {
    family: checkWord("rule", rule, GAUSS_FAMILIES),
    a,
    b,
    weights: checkWord("weights", weights, GAUSS_WEIGHTS),
  };
}

/**
 * The nodes and weights of a Gauss rule of 1 to 512 points. For any polynomial p of degree below 2n it is exact for:
 * - `legendre`: p(x) from a to b;
 * - `laguerre`: exp(−bx)·p(x) from a to ∞, or from −∞ to a if b < 0;
 * - `hermite`: exp(−b(x − a)²)·p(x) over the whole line;
 * - `rational`: p(x)/(x + b)²ⁿ⁺¹ from a to ∞, or from −∞ to a if a + b < 0.
 */
export function gaussRule(rule: GaussFamily, n: number, a: number, b: number, options: GaussOptions = {}): GaussRule {
  return placedGaussRule(n, formulaOf(rule, a, b, options));
}

/** `gaussRule` applied to `f`. The error is a guide, not a bound: twice the distance to the rule of 2n points (n/2 above 256). */
export function gaussIntegrate(
  f: ScalarFunction,
  rule: GaussFamily,
  n: number,
  a: number,
  b: number,
  options: GaussOptions = {},
): Estimate {
  const probe = gaussRule(rule, 1, a, b, options).nodes[0];
  return finish(gaussEstimates(scalarIntegrand(f, probe), n, formulaOf(rule, a, b, options)))[0];
}
