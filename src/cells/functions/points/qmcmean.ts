import type { Computation } from "../../../numerics/computation";
import type { Estimate } from "../../../numerics/estimate";
import { InputError } from "../../../numerics/input-error";
import { MODEL_VALUE, STACK_COUNT, checkStack, stackedMean } from "../../../numerics/integrate/stacked-mean";
import { withCommas } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { presentEstimates } from "../../present";
import { number } from "../../read/number";
import { wordOption } from "../../read/options";
import { type Table, unlabelledTable } from "../../read/table";
import { readScalar } from "../../read/vector";
import type { Argument } from "../../values";
import { readColumns } from "./columns";

/** Two whole columns of a sheet. */
const MOST_VALUES = 2 ** 21;
const MOST_MODELS = 16_384;

function lengthOf(table: Table): number {
  return table.height === 1 ? table.width : table.height;
}

/** One array a model: each column, or a single row. */
function* readModels(argument: Argument, replicates: number): Computation<Float64Array[]> {
  const table = unlabelledTable(argument, (rest) => lengthOf(rest) % replicates === 0);
  if (table.size > MOST_VALUES || table.width > MOST_MODELS)
    throw new InputError(argument.name, `is too large. Use at most ${withCommas(MOST_VALUES)} cells, in columns.`);
  const columns = yield* readColumns(table, number(MODEL_VALUE));
  checkStack(lengthOf(table), replicates);
  return table.height === 1 ? [Float64Array.from(columns, ([value]) => value)] : columns;
}

export const QMCMEAN = declareFunction({
  name: "QMCMEAN",
  category: "Points",
  summary: "The mean of your own model over stacked replicates of points, and beside it a bound on its error.",
  details:
    "Spill points with QMCPOINTS, MVNRAND or MVTRAND and replicates=16, work out your model on each row, and pass the " +
    "results here with the same 16. The error is Student's interval on the replicates' means. The usual standard " +
    "error of the rows does not apply to quasi-random points. Several columns are several models, and give a row each.\n\n" +
    "There is no tolerance unless the options give one. Where most replicates agree, or few rows differ from the rest, " +
    "the error also allows for a region that every point missed. Fewer than five such rows may give #N/A.",
  parameters: [
    { name: "values", help: "Your model's result for each row of the points, in the same order." },
    { name: "replicates", help: "The number of replicates stacked in the points: 2 or more." },
  ],
  options: {
    output: wordOption("both (the default) gives the mean and its error side by side.", [
      "both",
      "value",
      "error",
      "full",
    ]),
  },
  example: { args: [[[1, 3, 2, 6, 4, 2]], 3], result: 3, within: 1e-15 },
  *run(args, { options, accuracy }) {
    const replicates = readScalar(args.replicates, number(STACK_COUNT));
    // The workbook's tolerance is for methods that can take more points.
    const wanted = { absTol: options.abstol, relTol: options.reltol, confidence: accuracy.confidence };
    const estimates: Estimate[] = [];
    for (const values of yield* readModels(args.values, replicates)) {
      estimates.push(yield* stackedMean(values, replicates, wanted));
      yield;
    }
    const { output = "both" } = options;
    if (output !== "both") return presentEstimates([estimates], output);
    return estimates.map((estimate) => {
      const [[value]] = presentEstimates([[estimate]]);
      return [value, estimate.status === "ok" ? estimate.error : value];
    });
  },
});
