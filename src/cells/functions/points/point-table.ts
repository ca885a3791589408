// What the functions that spill points or draws share: their options, their size limit and their output.
import type { PointFamily } from "../../../numerics/points/point-set";
import { ROW_COUNT, SKIP } from "../../../numerics/points/rows";
import { REPLICATE_COUNT } from "../../../numerics/points/sampling";
import type { Parameter } from "../../declaration";
import { type Output, presentEstimates } from "../../present";
import { number } from "../../read/number";
import { numberOption, wordOption } from "../../read/options";
import { readScalar } from "../../read/vector";
import { checkSpillSize } from "../../spill";
import type { Argument, Rows } from "../../values";

export const COUNT_PARAMETER: Parameter<"n"> = {
  name: "n",
  help: "The number of rows in each replicate. A power of two suits most generators.",
};

export const TABLE_OPTIONS = {
  skip: numberOption("The points to pass over at the start of each replicate. The default is 0.", SKIP),
  replicates: numberOption("Independent randomizations, stacked for QMCMEAN. The default is 1.", REPLICATE_COUNT),
  output: wordOption("full gives the top-left value, an error of 0, the number of rows and the generator.", [
    "value",
    "error",
    "full",
  ]),
};

/** The rows in a replicate, if all the replicates fit a spill. */
export function readRowCount(n: Argument, width: number, replicates = 1): number {
  const count = readScalar(n, number(ROW_COUNT));
  checkSpillSize(n.name, count * replicates, width);
  return count;
}

export function presentTable(rows: number[][], family: PointFamily, output: Output = "value"): Rows {
  if (output === "value") return rows;
  const method = `${family.generator} (${family.randomize})`;
  return presentEstimates([[{ value: rows[0][0], error: 0, evaluations: rows.length, method, status: "ok" }]], output);
}
