import { findNearestCorrelation } from "../../../numerics/linalg/nearest-correlation";
import { declareFunction } from "../../declaration";
import { readSquareMatrix } from "../../read/matrix";
import { checkSpillSize } from "../../spill";

export const NEARCORR = declareFunction({
  name: "NEARCORR",
  category: "Probabilities",
  summary: "The valid correlation matrix nearest to a given one, such as a stressed or pairwise estimate.",
  details:
    "Nearest means the least sum of squared differences (Higham's problem). A valid matrix comes back unchanged. The " +
    "two triangles are averaged, and the diagonal has no effect, so scale covariances to correlations first. A repaired " +
    "matrix is singular: the probability and pricing functions accept it, but it has no density. Refer to the spilled " +
    "range rather than typing rounded values, which can make it invalid again. At most 316 variables fit in a spill.",
  parameters: [{ name: "matrix", help: "A square matrix of correlations, or one triangle of it. Labels are skipped." }],
  example: {
    args: [
      [
        [1, 0.9, 0.9],
        [0.9, 1, -0.9],
        [0.9, -0.9, 1],
      ],
    ],
    result: 1,
    within: 0,
  },
  *run({ matrix }) {
    const given = yield* readSquareMatrix(matrix);
    checkSpillSize(matrix.name, given.length, given.length);
    return (yield* findNearestCorrelation(matrix.name, given)).map((row) => Array.from(row));
  },
});
