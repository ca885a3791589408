import { POINT_DIMENSION, pointFamily } from "../../../numerics/points/create";
import { pointRows } from "../../../numerics/points/rows";
import { declareFunction } from "../../declaration";
import { number } from "../../read/number";
import { readScalar } from "../../read/vector";
import { COUNT_PARAMETER, TABLE_OPTIONS, presentTable, readRowCount } from "./point-table";

export const QMCPOINTS = declareFunction({
  name: "QMCPOINTS",
  category: "Points",
  summary: "Quasi-random points, one a row: numbers between 0 and 1 that fill the cube more evenly than RAND.",
  details:
    "The default is Sobol's sequence with linear scrambling. Randomized points are never 0 or 1, and the same seed " +
    "gives the same points at every recalculation. randomize=none gives the points as published, starting at the " +
    "origin. For an error bound, stack replicates, run your model on each row, and pass its results to QMCMEAN.\n\n" +
    "korobov, shiftnet, polykorobov, salzburg, lhs, mlhs and supercube are made for their size, so all their points " +
    "change with n; with skip, the rows are the last n of a set of skip + n.",
  parameters: [COUNT_PARAMETER, { name: "d", help: "The number of columns, or variables, up to 4,096." }],
  options: TABLE_OPTIONS,
  // The first row of NAG's G05YM example.
  example: { args: [4, 3, "randomize=none; skip=1001"], result: 0.7197, within: 5e-5 },
  *run(args, { options, sampling }) {
    const dimension = readScalar(args.d, number(POINT_DIMENSION));
    const count = readRowCount(args.n, dimension, options.replicates);
    const family = yield* pointFamily({
      ...sampling({ allowsUnrandomized: (options.replicates ?? 1) === 1 }),
      dimension,
    });
    return presentTable(yield* pointRows(family, count, options), family, options.output);
  },
});
