// The rules on offer. Those of degree 7 and 9 have Genz and Malik's structure, with the radii that Berntsen, Espelid
// and Genz chose for DCUHRE: one more orbit on the axes than the degree needs, for a second null rule.
import { InputError } from "../../input-error";
import { CUBE_DEGREE_11, KRONROD_21, SQUARE_DEGREE_13 } from "./derived-nodes";
import { type SymmetricRule, symmetricRule } from "./symmetric-rule";

export const MAX_CUBATURE_VARIABLES = 15;

/** Given the corners' squared coordinate, each further one makes one more moment equation hold of itself. */
function genzMalikGenerators(dimension: number, degree: number): number[][] {
  const corner = 0.4707;
  const first = 4 / (15 - 5 / corner);
  const p = (1 - first / corner) / 27;
  const second = (5 - 7 * first - 35 * p) / (7 - (35 * first) / 3 - (35 * p) / corner);
  const q = (p * (1 - second / corner)) / 3;
  const [sum, product] = [first + second, first * second];
  const third = (7 - 9 * sum + (63 * product) / 5 - 63 * q) / (9 - (63 * sum) / 5 + 21 * product - (63 * q) / corner);
  const [a, b, c] = [first, second, third].map(Math.sqrt);
  const corners = new Array<number>(dimension).fill(Math.sqrt(corner));
  if (degree === 7) return [[b], [0.75], [a], [a, a], corners];
  return [[0.25], [b], [c], [a], [a, a], [a, b], ...(dimension > 2 ? [[a, a, a]] : []), corners];
}

function build(dimension: number, degree: number): SymmetricRule {
  if (dimension === 1) return symmetricRule(1, 31, KRONROD_21);
  if (degree === 13) return symmetricRule(2, 13, SQUARE_DEGREE_13);
  if (degree === 11) return symmetricRule(3, 11, CUBE_DEGREE_11);
  return symmetricRule(dimension, degree, genzMalikGenerators(dimension, degree));
}

const built = new Map<number, SymmetricRule>();

/** With no degree given, the highest that the dimension has. */
export function ruleFor(dimension: number, degree?: number): SymmetricRule {
  const offered = [[31], [7, 9, 13], [7, 9, 11]][dimension - 1] ?? [7, 9];
  const chosen = degree ?? offered[offered.length - 1];
  if (!offered.includes(chosen)) {
    throw new InputError(
      "degree",
      dimension === 1
        ? "one variable always takes the Gauss-Kronrod rule, of degree 31. Leave it out."
        : `must be one of ${offered.join(", ")} in ${dimension} variables, not ${degree}.`,
    );
  }
  const key = 100 * dimension + chosen;
  const rule = built.get(key) ?? build(dimension, chosen);
  built.set(key, rule);
  return rule;
}
