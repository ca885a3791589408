import { EXPECTATION_METHODS, normalExpectation } from "../../../numerics/expectation/normal";
import { MAX_PROBABILITY_VARIABLES } from "../../../numerics/limits";
import { wholeNumber } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { readFormulas, readIntegrand } from "../../read/formulas";
import { F_PARAMETER, PARAMS_PARAMETER } from "../../read/integral";
import { readCovariance } from "../../read/matrix";
import { type CellReader, lowerLimit, number, upperLimit } from "../../read/number";
import { flagOption, numberOption, wordOption } from "../../read/options";
import { readVector } from "../../read/vector";
import type { Argument } from "../../values";

export const MVNEXPECT = declareFunction({
  name: "MVNEXPECT",
  category: "Integrals",
  summary:
    "The mean of a formula in correlated normal variables, over a box or conditional on it, such as an expected shortfall.",
  details:
    "The result is E[f(X); lower ≤ X ≤ upper], which counts f as 0 outside the limits; conditional=true divides it by " +
    "the probability of the box. The default method is Genz's separation of variables on quasi-random points, which " +
    "samples only inside the box, however far out in the tails that is. So give a rare event as limits where you can, " +
    "not as a condition in f. The default reltol is 1e-4 and abstol 1e-6; for a tiny result, give reltol alone.\n\n" +
    "method=sr1, sr3 and sr5 are Genz and Monahan's stochastic spherical-radial rules, rotated by butterfly matrices: " +
    "unbiased, and exact for polynomials of degree 1, 3 and 5. They suit a smooth f in many variables with no limits. " +
    "In n variables one sample takes 2, up to 4n, and 4n² evaluations. They draw on quasi-random points unless " +
    "generator=random.",
  parameters: [
    F_PARAMETER,
    { name: "cov", help: "The covariance or correlation matrix, or one correlation for every pair." },
    { name: "mean", help: "The mean of each variable, or one for all. The default is 0.", optional: true },
    { name: "lower", help: 'The lower limit of each variable, or one for all. The default is "none".', optional: true },
    { name: "upper", help: 'The upper limit of each variable, or one for all. The default is "none".', optional: true },
    PARAMS_PARAMETER,
  ],
  options: {
    conditional: flagOption("true gives the mean given that X is within the limits. The default is false."),
    method: wordOption(
      "auto (the default) is separation of variables; sr1, sr3 and sr5 are spherical-radial rules.",
      EXPECTATION_METHODS,
      { sov: "auto" },
    ),
    dim: numberOption(
      "The number of variables, where cov and the vectors are all single values. The default is 1.",
      wholeNumber(1, MAX_PROBABILITY_VARIABLES),
    ),
  },
  // The 2.5% expected shortfall of a standard normal: −φ(1.959964)/0.025.
  example: { args: ["x", 1, 0, "none", -1.959964, null, "conditional=true"], result: -2.3378028, within: 3e-4 },
  *run(args, { options, accuracy, sampling }) {
    const formulas = readFormulas(args.f);
    const covariance = yield* readCovariance(args.cov, [args.mean, args.lower, args.upper], options.dim);
    const dimension = covariance.deviations.length;
    const vector = (argument: Argument, reader: CellReader<number>, omitted: number): number[] =>
      argument.given ? readVector(argument, reader, dimension) : new Array<number>(dimension).fill(omitted);
    const f = yield* readIntegrand(formulas, args.params, dimension);
    const problem = {
      covariance,
      mean: vector(args.mean, number(), 0),
      lower: vector(args.lower, lowerLimit, -Infinity),
      upper: vector(args.upper, upperLimit, Infinity),
      f,
      smooth: !f.piecewise,
      conditional: options.conditional ?? false,
    };
    const estimates = yield* normalExpectation(problem, { ...accuracy, ...sampling(), method: options.method });
    return presentEstimates(formulas.arrange(estimates), options.output);
  },
});
