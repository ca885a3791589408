// The one path from what Excel passes to what a cell shows.
import type { Computation } from "../numerics/computation";
import { InputError } from "../numerics/input-error";
import { type Settings, accuracyOf, samplingOf } from "./common-options";
import { type Context, type Declaration, optionSpecsOf, parametersOf } from "./declaration";
import { CellFailure, outOfRange, toCellError } from "./errors";
import { readOptions } from "./read/options";
import { findFunction } from "./registry";
import { type Argument, type Cells, type Rows, isBlank, isCellError } from "./values";

/** One call of a cell function, as plain data that can go to a worker. */
export interface Request {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly settings?: Settings;
  /** Replaces the `output` option, so that a cell can be explained without editing its formula. */
  readonly output?: "full";
}

/** Excel holds nothing between this and 0. */
const SMALLEST_IN_EXCEL = 2.2250738585072014e-308;

const OMITTED: Cells = [[null]];

/** A plain loop, since `every` would cost a tenth of BVN's time on a long column. */
function areRows(items: readonly unknown[]): items is Cells {
  for (let i = 0; i < items.length; i++) if (!Array.isArray(items[i])) return false;
  return true;
}

function toArgument(name: string, value: unknown): Argument {
  if (value === null || value === undefined) return { name, rows: OMITTED, given: false };
  if (!Array.isArray(value)) return { name, rows: [[value]], given: !isBlank(value) };
  const rows: Cells = areRows(value) ? value : [value];
  return { name, rows, given: !isBlank(rows[0]?.[0]) || rows.some((row) => !row.every(isBlank)) };
}

function* run(declaration: Declaration, { args, settings = {}, output }: Request): Computation<Rows> {
  const parameters = parametersOf(declaration);
  if (args.slice(parameters.length).some((extra) => extra !== null && extra !== undefined)) {
    throw new InputError(
      declaration.name,
      `takes at most ${parameters.length} arguments: ${parameters.map(({ name }) => name).join(", ")}.`,
    );
  }
  const named: Record<string, Argument> = {};
  parameters.forEach(({ name }, index) => (named[name] = toArgument(name, args[index])));
  const typed = named.options?.given ? readOptions(named.options, optionSpecsOf(declaration)) : {};
  const options = output ? { ...typed, output } : typed;
  const context: Context = {
    options,
    accuracy: accuracyOf(options, settings),
    isTraced: output !== undefined,
    sampling: (needs) => samplingOf(options, settings, needs),
  };
  return yield* declaration.run(named, context);
}

/** Excel would show NaN or Infinity inside a spill as 0. A spill's size is limited, so this needs no pause. */
function makeSafe(rows: Rows, declaration: Declaration): void {
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell !== "number") continue;
      if (!Number.isFinite(cell)) row[column] = outOfRange(declaration.parameters.map(({ name }) => name));
      else if (Math.abs(cell) < SMALLEST_IN_EXCEL) row[column] = 0;
    }
  }
}

/** Throws a CellFailure, and nothing else, when the whole cell is an error. */
export function* evaluate(request: Request): Computation<Rows> {
  try {
    const declaration = findFunction(request.name);
    const rows = yield* run(declaration, request);
    makeSafe(rows, declaration);
    const first = rows[0][0];
    if (isCellError(first) && rows.length === 1 && rows[0].every((cell) => cell === first))
      throw new CellFailure(first.code, first.message);
    return rows;
  } catch (thrown) {
    const { code, message } = toCellError(thrown);
    throw new CellFailure(code, message);
  }
}
