import { MAX_INDEX_VARIABLES, sobolIndices } from "../../../numerics/integrate/sobol-indices";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { PARAMS_PARAMETER, readIntegral } from "../../read/integral";
import { QMC_OPTIONS, qmcOptionsOf } from "./options";

export const SOBOLINDEX = declareFunction({
  name: "SOBOLINDEX",
  category: "Integrals",
  summary:
    "Each variable's share of a formula's variance: a row a variable, with its first-order and total Sobol' index.",
  details:
    "The variables, at most 250, are independent and uniform between their limits; for a normal one, write NORM.INV(x1, mean, sd) in f and use the limits 0 and 1. The first-order index is the share that a variable explains alone, and the total index adds its interactions with the others. The default tolerance is abstol 1e-4. output=full gives two rows a variable, the first-order index first.",
  parameters: [
    { name: "f", help: 'One formula in text, such as "x1+x2*x3".' },
    { name: "lower", help: "A finite lower limit for each variable, or one for all." },
    { name: "upper", help: "A finite upper limit for each variable, or one for all." },
    PARAMS_PARAMETER,
  ],
  options: QMC_OPTIONS,
  example: { args: ["x1*x2", 0, [[1, 1]]], result: 3 / 7, within: 1e-4 },
  *run(args, context) {
    const indices = yield* sobolIndices(
      yield* readIntegral(args, context.options.dim, MAX_INDEX_VARIABLES),
      qmcOptionsOf(context),
    );
    return presentEstimates(
      indices.map(({ firstOrder, total }) => [firstOrder, total]),
      context.options.output,
    );
  },
});
