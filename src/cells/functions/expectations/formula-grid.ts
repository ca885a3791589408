import type { Computation } from "../../../numerics/computation";
import { InputError } from "../../../numerics/input-error";
import type { Formulas } from "../../read/formulas";
import type { CellReader } from "../../read/number";
import { checkSpillSize, mapGrid, readGrid } from "../../spill";
import { type Argument, type CellError, isCellError } from "../../values";

/**
 * Sets a range of formulas against an argument that spills, as two such arguments are set against each other.
 * `compute` gives a result for every formula, and runs once for each value.
 */
export function* mapFormulaGrid<T>(
  formulas: Formulas,
  spilled: readonly [Argument, CellReader<number>],
  compute: (value: number) => Computation<readonly T[]>,
): Computation<(T | CellError)[][]> {
  const grid = readGrid<[number]>([spilled]);
  const { name } = spilled[0];
  const agree = (side: "height" | "width"): boolean =>
    formulas[side] === grid[side] || Math.min(formulas[side], grid[side]) === 1;
  if (!agree("height") || !agree("width"))
    throw new InputError(
      name,
      `is ${grid.height} by ${grid.width}, unlike f. Give them one shape, or set a row against a column.`,
    );
  checkSpillSize(`f and ${name}`, formulas.texts.length, grid.height * grid.width);
  const results = yield* mapGrid(grid, ([value]) => compute(value));
  return Array.from({ length: Math.max(formulas.height, grid.height) }, (_, row) =>
    Array.from({ length: Math.max(formulas.width, grid.width) }, (_, column) => {
      const found = results[row % grid.height][column % grid.width];
      return isCellError(found) ? found : found[(row % formulas.height) * formulas.width + (column % formulas.width)];
    }),
  );
}
