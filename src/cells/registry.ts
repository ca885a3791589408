import { InputError } from "../numerics/input-error";
import { nearestWord } from "../numerics/nearest-word";
import type { Declaration } from "./declaration";
import { CUBATURE_FUNCTIONS } from "./functions/cubature";
import { DISTRIBUTION_FUNCTIONS } from "./functions/distributions";
import { EXPECTATION_FUNCTIONS } from "./functions/expectations";
import { MULTIVARIATE_FUNCTIONS } from "./functions/multivariate";
import { POINT_FUNCTIONS } from "./functions/points";
import { PRICING_FUNCTIONS } from "./functions/pricing";
import { QMC_FUNCTIONS } from "./functions/qmc";
import { describe } from "./values";

export const NAMESPACE = "ORTH";

export const FUNCTIONS: readonly Declaration[] = [
  ...MULTIVARIATE_FUNCTIONS,
  ...DISTRIBUTION_FUNCTIONS,
  ...QMC_FUNCTIONS,
  ...CUBATURE_FUNCTIONS,
  ...EXPECTATION_FUNCTIONS,
  ...POINT_FUNCTIONS,
  ...PRICING_FUNCTIONS,
];

const BY_NAME = new Map(
  FUNCTIONS.flatMap((declared) => [
    [declared.name, declared],
    [`${NAMESPACE}.${declared.name}`, declared],
  ]),
);

/** In any case, with or without the namespace. */
export function findFunction(name: string): Declaration {
  const found = BY_NAME.get(name.toUpperCase());
  if (found) return found;
  throw new InputError(
    "name",
    `${describe(name)} is not an Orthant function. Did you mean ${nearestWord(name, [...BY_NAME.keys()])}?`,
  );
}
