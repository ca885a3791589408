import { APPROXIMATION_METHODS, CONE, piecewiseLine } from "../../../numerics/approximate/piecewise-line";
import { InputError } from "../../../numerics/input-error";
import { MAX_SPILL_CELLS } from "../../../numerics/limits";
import { withCommas } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { CellFailure, missedTolerance } from "../../errors";
import { presentEstimates } from "../../present";
import { readFormulas, readIntegrand } from "../../read/formulas";
import { PARAMS_PARAMETER } from "../../read/integral";
import { number } from "../../read/number";
import { flagOption, numberOption, wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";

const end = number({ wanted: "a finite number", holds: (x) => Math.abs(x) < 1e99 });

export const FUNAPPX = declareFunction({
  name: "FUNAPPX",
  category: "Integrals",
  summary: "A table of knots and values such that straight lines between them stay within abstol of a formula in x.",
  details:
    "Ding's algorithms bound the error from the samples themselves, for every function in a cone: those whose second " +
    "derivative is not too large beside the spread of the first. The cone is checked, and widened where the samples " +
    "show that f is outside it. Knots that the tolerance does not need are then dropped. The default abstol is 1e-6; " +
    "reltol is relative to the largest size of f.\n\n" +
    "Kinks are fine, and a jump is refused with its place. A spike narrower than about a five-hundredth of the interval " +
    "can fall between the first samples. It is refused with its place if the formula's bounds reveal it; raise cone to " +
    "take more samples. A range of formulas shares its knots, with a column of values for each. " +
    "output=error gives the bound, and output=full has the number of knots as its value.",
  parameters: [
    { name: "f", help: 'A formula in x, in text, such as "EXP(-x^2)", or a range of them.' },
    { name: "a", help: "The left end of the interval." },
    { name: "b", help: "The right end of the interval." },
    PARAMS_PARAMETER,
  ],
  options: {
    method: wordOption("local (the default) puts knots where f bends; global spaces them evenly.", [
      "auto",
      ...APPROXIMATION_METHODS,
    ]),
    cone: numberOption(
      "The cone constant of a long interval; a short one has a tenth of it. The default is 1,000.",
      CONE,
    ),
    thin: flagOption("false keeps every sample as a knot. The default is true."),
  },
  example: { args: ["SQRT(x)", 1, 4, null, "abstol=0.001"], result: 1, within: 0 },
  *run(args, { options: { method, cone, thin, output = "value" }, accuracy }) {
    const formulas = readFormulas(args.f);
    const f = yield* readIntegrand(formulas, args.params, 1);
    const { knots, values, estimates } = yield* piecewiseLine(f, readScalar(args.a, end), readScalar(args.b, end), {
      ...accuracy,
      method: method === "auto" ? undefined : method,
      cone,
      thin,
    });
    if (output !== "value") return presentEstimates(formulas.arrange(estimates), output);
    const missed = estimates.find(({ status }) => status !== "ok");
    if (missed) {
      const { code, message } = missedTolerance(missed);
      throw new CellFailure(code, message.replace(" ± ", " knots with an error of "));
    }
    if (knots.length * (1 + values.length) > MAX_SPILL_CELLS) {
      throw new InputError(
        "options, abstol",
        `needs ${withCommas(knots.length)} knots, which is past the limit of ${withCommas(MAX_SPILL_CELLS)} cells. Loosen it: 4 times as much halves the knots.`,
      );
    }
    return Array.from(knots, (knot, i) => [knot, ...values.map((output) => output[i])]);
  },
});
