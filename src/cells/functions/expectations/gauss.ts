import { DETERMINISTIC_TOLERANCE, type Estimate, resolveAccuracy } from "../../../numerics/estimate";
import {
  GAUSS_FAMILIES,
  GAUSS_POINT_COUNT,
  GAUSS_WEIGHTS,
  type GaussFormula,
  type GaussWeights,
  gaussEstimates,
  gaussSums,
  placedGaussRule,
} from "../../../numerics/integrate/gauss-integral";
import { type Parameter, declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { readFormulas, readIntegrand } from "../../read/formulas";
import { F_PARAMETER, PARAMS_PARAMETER } from "../../read/integral";
import { number } from "../../read/number";
import { wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";
import { word } from "../../read/word";
import type { Argument } from "../../values";
import { mapFormulaGrid } from "./formula-grid";

const RULE: Parameter<"rule"> = { name: "rule", help: "legendre, laguerre, hermite or rational." };
const PLACE: readonly Parameter<"a" | "b">[] = [
  { name: "a", help: "legendre: the lower limit. laguerre, rational: the finite limit. hermite: the centre." },
  {
    name: "b",
    help: "legendre: the upper limit. laguerre, hermite: the rate of decay. rational: the shift in 1/(x + b).",
  },
];
const OPTIONS = {
  weights: wordOption(
    "adjusted (the default) weights multiply the whole integrand; normal ones already hold its exponential factor.",
    GAUSS_WEIGHTS,
  ),
};
const RULES =
  "With p any polynomial of degree below 2n, each rule is exact for one form. legendre: p(x) from a to b. laguerre: " +
  "EXP(-b*x)*p(x) from a to ∞, or from −∞ to a if b is negative. hermite: EXP(-b*(x-a)^2)*p(x) over the whole line, " +
  "with b above 0. rational: p(x)/(x+b)^(2n+1) from a to ∞, or from −∞ to a if a + b is negative; it has only adjusted " +
  "weights.";

const finiteBound = number({
  wanted: "a finite number (the rule implies any infinite limit)",
  holds: (x) => Math.abs(x) < 1e99,
});
const family = word(GAUSS_FAMILIES, Object.fromEntries(GAUSS_FAMILIES.map((name) => [`gauss-${name}`, name])));

function readFormula(
  args: Readonly<Record<"rule" | "a" | "b", Argument>>,
  weights: GaussWeights = "adjusted",
): GaussFormula {
  return {
    family: readScalar(args.rule, family),
    a: readScalar(args.a, finiteBound),
    b: readScalar(args.b, finiteBound),
    weights,
  };
}

export const GAUSSINT = declareFunction({
  name: "GAUSSINT",
  category: "Integrals",
  summary: "The n-point Gauss rule applied to a formula in x, on a finite, half-infinite or infinite range.",
  details:
    `${RULES}\n\n` +
    "The result is the rule's own sum, however far from the integral that is: no tolerance applies unless the options " +
    "give abstol or reltol. The error is a guide, not a bound: twice the distance to the rule with 2n points (n/2 above " +
    "256). For an integral to a tolerance, use CUBINT.",
  parameters: [
    F_PARAMETER,
    RULE,
    { name: "n", help: "The number of points, from 1 to 512.", spills: true },
    ...PLACE,
    PARAMS_PARAMETER,
  ],
  options: OPTIONS,
  example: { args: ["4/(1+x^2)", "legendre", 16, 0, 1], result: Math.PI, within: 1e-14 },
  *run(args, { options, accuracy }) {
    const formulas = readFormulas(args.f);
    const f = yield* readIntegrand(formulas, args.params, 1);
    const formula = readFormula(args, options.weights);
    // Faults in a and b are the whole call's, not one element's.
    placedGaussRule(1, formula);
    const isChecked = options.abstol !== undefined || options.reltol !== undefined;
    const tolerance = isChecked ? resolveAccuracy(accuracy, DETERMINISTIC_TOLERANCE, f.cost) : undefined;
    const points = [args.n, number(GAUSS_POINT_COUNT)] as const;
    if (!isChecked && (options.output ?? "value") === "value")
      return yield* mapFormulaGrid(formulas, points, function* (n) {
        return (yield* gaussSums(f, n, formula)).values;
      });
    const estimates = yield* mapFormulaGrid<Estimate>(formulas, points, (n) =>
      gaussEstimates(f, n, formula, tolerance),
    );
    return presentEstimates(estimates, options.output);
  },
});

export const GAUSSRULE = declareFunction({
  name: "GAUSSRULE",
  category: "Integrals",
  summary: "The nodes and weights of an n-point Gauss rule, in two columns, for use with SUMPRODUCT.",
  details:
    `${RULES}\n\n` +
    'For the mean of a function of a standard normal variable, take "hermite", a = 0, b = 0.5 and weights=normal, and ' +
    "divide by SQRT(2*PI()). output=error and output=full describe the sum of the weights, whose only error is rounding.",
  parameters: [RULE, { name: "n", help: "The number of points, from 1 to 512." }, ...PLACE],
  options: OPTIONS,
  example: { args: ["legendre", 2, -1, 1], result: -Math.sqrt(1 / 3), within: 1e-15 },
  *run(args, { options: { weights: kind, output = "value" } }) {
    const formula = readFormula(args, kind);
    const { nodes, weights } = placedGaussRule(readScalar(args.n, number(GAUSS_POINT_COUNT)), formula);
    if (output === "value") return Array.from(nodes, (node, i) => [node, weights[i]]);
    const value = weights.reduce((sum, weight) => sum + weight);
    const method = `Gauss ${formula.family}, ${nodes.length} points`;
    return presentEstimates(
      [[{ value, error: 1e-12 * Math.abs(value), evaluations: 0, method, status: "ok" }]],
      output,
    );
  },
});
