// Arguments that take a range and spill a result of its shape. One bad element spoils its own cell only.
import { type Computation, Pacer } from "../numerics/computation";
import { InputError } from "../numerics/input-error";
import { MAX_SPILL_CELLS } from "../numerics/limits";
import { withCommas } from "../numerics/rules";
import { toCellError } from "./errors";
import type { CellReader } from "./read/number";
import { type Table, trimmedTable } from "./read/table";
import type { Argument, CellError, ResultCell, Rows } from "./values";

export function checkSpillSize(argument: string, height: number, width: number): void {
  if (height * width <= MAX_SPILL_CELLS) return;
  throw new InputError(
    argument,
    `would spill ${withCommas(height * width)} cells; the limit is ${withCommas(MAX_SPILL_CELLS)}. Split the work between formulas.`,
  );
}

export type Spilled<Values extends unknown[]> = {
  readonly [Index in keyof Values]: readonly [Argument, CellReader<Values[Index]>];
};

/** The cases that spilling arguments make together: a row against a column gives a grid. */
export interface Grid<Values> {
  readonly height: number;
  readonly width: number;
  /** Throws an InputError for a bad element. */
  at(row: number, column: number): Values;
}

interface ArgumentGrid<Values extends unknown[]> extends Grid<Values> {
  readonly tables: readonly Table[];
}

/** An argument's cell for one case: a single row or column stands for all. */
export function spilledCell(table: Table, row: number, column: number): unknown {
  return table.cell(table.height > 1 ? row : 0, table.width > 1 ? column : 0);
}

export function readGrid<Values extends unknown[]>(spilled: Spilled<Values>): ArgumentGrid<Values> {
  const tables = spilled.map(([argument]) => trimmedTable(argument));
  const height = Math.max(...tables.map((table) => table.height));
  const width = Math.max(...tables.map((table) => table.width));
  const ranges = tables
    .filter(({ size }) => size > 1)
    .map(({ argument }) => argument.name)
    .join(" and ");
  for (const table of tables) {
    if ((table.height === 1 || table.height === height) && (table.width === 1 || table.width === width)) continue;
    throw new InputError(
      table.argument.name,
      `is ${table.height} by ${table.width}, but the result is ${height} by ${width}. Give ${ranges} one shape, or set a row against a column.`,
    );
  }
  checkSpillSize(ranges, height, width);

  // One closure a table, not one a cell: a closed form takes no longer than making it would.
  let currentRow = 0;
  let currentColumn = 0;
  const readers = tables.map((table, index) => {
    const read = spilled[index][1];
    const place = (): string => table.place(table.height > 1 ? currentRow : 0, table.width > 1 ? currentColumn : 0);
    return (): unknown => read(spilledCell(table, currentRow, currentColumn), place);
  });
  return {
    height,
    width,
    tables,
    at(row, column) {
      currentRow = row;
      currentColumn = column;
      return readers.map((read) => read()) as Values;
    },
  };
}

/** Bad input in one element becomes that element's error; any other fault fails the whole call. */
export function elementError(thrown: unknown): CellError {
  if (thrown instanceof InputError) return toCellError(thrown);
  throw thrown;
}

const CELLS_BETWEEN_CHECKS = 64;

/**
 * Applies a closed form to every case. `cost` is its rough nanoseconds at worst. A form that is quicker than reading its
 * arguments can give a `shortcut`, which answers straight from the cells where they hold plain, valid numbers.
 */
export function* spill<Values extends unknown[]>(
  spilled: Spilled<Values>,
  formula: (...values: Values) => ResultCell,
  cost = 10_000,
  shortcut?: (tables: readonly Table[], row: number, column: number) => number | undefined,
): Computation<Rows> {
  const grid = readGrid(spilled);
  const { height, width, tables } = grid;
  const rows: Rows = new Array(height);
  // A loop inside a generator is slower than one in a plain function.
  const fill = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      const row = (index / width) | 0;
      const column = index - row * width;
      let cell: ResultCell;
      try {
        cell = shortcut?.(tables, row, column) ?? formula(...grid.at(row, column));
      } catch (thrown) {
        cell = elementError(thrown);
      }
      if (column === 0) rows[row] = [cell];
      else rows[row].push(cell);
    }
  };
  const pacer = new Pacer();
  for (let from = 0; from < height * width; from += CELLS_BETWEEN_CHECKS) {
    fill(from, Math.min(height * width, from + CELLS_BETWEEN_CHECKS));
    if (pacer.isDue(CELLS_BETWEEN_CHECKS * cost)) yield;
  }
  return rows;
}

/** Runs a computation for every case of a grid. */
export function* mapGrid<Values, T>(
  grid: Grid<Values>,
  compute: (values: Values) => Computation<T>,
): Computation<(T | CellError)[][]> {
  const rows: (T | CellError)[][] = [];
  for (let row = 0; row < grid.height; row++) {
    rows.push([]);
    for (let column = 0; column < grid.width; column++) {
      try {
        rows[row].push(yield* compute(grid.at(row, column)));
      } catch (thrown) {
        rows[row].push(elementError(thrown));
      }
      if (grid.height * grid.width > 1) yield;
    }
  }
  return rows;
}
