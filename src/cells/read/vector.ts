import { InputError } from "../../numerics/input-error";
import { withCommas } from "../../numerics/rules";
import type { Argument } from "../values";
import type { CellReader } from "./number";
import { type Table, trimmedTable, unlabelledTable } from "./table";

function shapeOf(table: Table): string {
  return table.isVector
    ? `${withCommas(table.size)} values`
    : `${withCommas(table.height)} rows of ${withCommas(table.width)}`;
}

export function readScalar<T>(argument: Argument, reader: CellReader<T>): T {
  // Of several words, none can be told from a label.
  const table = unlabelledTable(argument, (rest) => rest.size === 1 && !rest.hasWords());
  if (table.size > 1)
    throw new InputError(argument.name, `takes one value, not ${shapeOf(table)}. Select a single cell.`);
  return table.read(0, 0, reader);
}

/** A row or a column of any length up to `most`. Nothing fixes its size, so it may have no labels. */
export function readList<T>(argument: Argument, reader: CellReader<T>, most: number): T[] {
  const table = trimmedTable(argument);
  if (!table.isVector) throw new InputError(argument.name, `must be one row or one column, not ${shapeOf(table)}.`);
  if (table.size > most)
    throw new InputError(argument.name, `has ${shapeOf(table)}; the limit is ${withCommas(most)}.`);
  return table.readAll(reader);
}

function refuseSize(table: Table, length: number, reader: CellReader<unknown>): never {
  // A mistyped cell explains a wrong size better than the size does.
  if (table.hasWords()) table.readAll(reader);
  const needed = length === 1 ? "1 is needed" : `${withCommas(length)} are needed, or one for all`;
  throw new InputError(table.argument.name, `has ${shapeOf(table)}, but ${needed}, to match the other arguments.`);
}

/** A row or a column of `length` values, perhaps labelled, or one value for all. */
export function readVector<T>(argument: Argument, reader: CellReader<T>, length: number): T[] {
  const fits = (table: Table): boolean => table.isVector && table.size === length;
  const table = unlabelledTable(argument, fits);
  if (fits(table)) return table.readAll(reader);
  if (table.size === 1) return new Array<T>(length).fill(table.read(0, 0, reader));
  return refuseSize(table, length, reader);
}

/** One vector, as readVector takes it, or several rows of `length` columns. Rows are read when asked for. */
export function readVectorRows<T>(
  argument: Argument,
  reader: CellReader<T>,
  length: number,
): { readonly count: number; at(row: number): T[] } {
  const isOne = (table: Table): boolean => table.isVector && table.size === length;
  const trimmed = trimmedTable(argument);
  // In a single column nothing tells a heading from a mistyped first value.
  const table = isOne(trimmed)
    ? trimmed
    : unlabelledTable(argument, (rest) => isOne(rest) || (length > 1 && rest.width === length));
  if (table.height > 1 && table.width === length)
    return { count: table.height, at: (row) => table.readRow(row, reader) };
  const vector = isOne(table) ? table.readAll(reader) : readVector(argument, reader, length);
  return { count: 1, at: () => vector };
}

/**
 * The number of variables that these vectors imply, from the first with several values and no labels; 1 if all are
 * single values. Omitted ones are passed over. More than `most` is refused.
 */
export function impliedLength(vectors: readonly Argument[], most: number): number {
  const tables = vectors
    .filter(({ given }) => given)
    .map(trimmedTable)
    .filter(({ size }) => size > 1);
  const plain = tables.filter((table) => !table.hasWords());
  // If every vector has text, its full length is demanded, so the text is refused and never dropped unseen.
  const table = plain.find(({ isVector }) => isVector) ?? plain[0] ?? tables[0];
  if (!table) return 1;
  const length = table.isVector ? table.size : table.width;
  if (length > most)
    throw new InputError(table.argument.name, `has ${withCommas(length)} variables; the limit is ${withCommas(most)}.`);
  return length;
}
