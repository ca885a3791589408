import {
  DISCREPANCY_KINDS,
  UNIT_INTERVAL,
  checkDiscrepancySize,
  squaredDiscrepancy,
} from "../../../numerics/points/discrepancy";
import { declareFunction } from "../../declaration";
import { number } from "../../read/number";
import { unlabelledTable } from "../../read/table";
import { readScalar } from "../../read/vector";
import { word } from "../../read/word";
import { readColumns } from "./columns";

const kindOfDiscrepancy = word(DISCREPANCY_KINDS, { centred: "centered", wraparound: "wrap", l2star: "star" });

export const DISCREPANCY = declareFunction({
  name: "DISCREPANCY",
  category: "Points",
  summary: "The squared L2 discrepancy of points in the unit cube: the lower it is, the more evenly they are spread.",
  details:
    "centered measures boxes from the nearest corner of the cube, wrap measures boxes that may wrap around its sides, " +
    "and star measures boxes from the origin. Compare values only for the same kind and number of columns. The work " +
    "grows with the square of the rows: the limit is 100,000 rows of one column, or 10,000 rows of 100.",
  parameters: [
    { name: "points", help: "One point a row, with every coordinate from 0 to 1." },
    { name: "kind", help: "centered (the default), wrap or star.", optional: true },
  ],
  // The midpoints of n equal cells have 1/(12n²).
  example: { args: [[[0.25], [0.75]], "star"], result: 1 / 48, within: 1e-15 },
  *run(args) {
    const kind = args.kind.given ? readScalar(args.kind, kindOfDiscrepancy) : "centered";
    // In a single row or column nothing tells a label from a mistyped first value.
    const table = unlabelledTable(args.points, (rest) => !rest.isVector);
    checkDiscrepancySize(table.height, table.width);
    return [[yield* squaredDiscrepancy(yield* readColumns(table, number(UNIT_INTERVAL)), kind)]];
  },
});
