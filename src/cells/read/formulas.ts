// Formulas in text, and the named values that they use.
import { type FormulaIntegrand, type Params, formulaIntegrand } from "../../formula/compile";
import { isName } from "../../formula/tokens";
import { type Computation, Pacer } from "../../numerics/computation";
import { InputError } from "../../numerics/input-error";
import { withCommas } from "../../numerics/rules";
import { type Argument, describe, isBlank } from "../values";
import { type CellReader, isWords, number, parseNumber } from "./number";
import { type Table, trimmedTable } from "./table";

const MOST_FORMULAS = 1000;
const MOST_PARAM_CELLS = 100_000;

export interface Formulas {
  /** Row by row. */
  readonly texts: readonly string[];
  readonly height: number;
  readonly width: number;
  /** Lays one result a formula out as the formulas were. */
  arrange<T>(results: readonly T[]): T[][];
}

/** A number is a formula too. */
export const formulaText: CellReader<string> = (cell, place) => {
  const value = typeof cell === "string" && cell.length < 40 ? parseNumber(cell) : cell;
  if (Number.isFinite(value)) return String(value);
  if (typeof cell === "string" && !isBlank(cell)) return cell;
  throw new InputError(place(), `must be a formula in text, such as "EXP(-x^2)", not ${describe(cell)}.`);
};

export function readFormulas(argument: Argument): Formulas {
  const table = trimmedTable(argument);
  const { height, width, size } = table;
  if (size > MOST_FORMULAS)
    throw new InputError(
      argument.name,
      `has ${withCommas(size)} formulas; the limit is ${withCommas(MOST_FORMULAS)}. Split them between cells.`,
    );
  return {
    texts: table.readAll(formulaText),
    height,
    width,
    arrange: (results) => Array.from({ length: height }, (_, row) => results.slice(row * width, (row + 1) * width)),
  };
}

const LAYOUT = "Each row is a name, then its value or values.";
const finite = number();
const paramValue: CellReader<number> = (cell, place) =>
  typeof cell === "boolean" ? Number(cell) : finite(cell, place);

/** A title or column headings: words with no number beside them. */
function isHeading(table: Table, row: number): boolean {
  const [name, ...rest] = table.readRow(row, (cell) => cell);
  if (!rest.every((cell) => isBlank(cell) || isWords(cell))) return false;
  return typeof name === "string" && (/^(name|param|input)/i.test(name.trim()) || !isName(name.trim()));
}

function readValues(table: Table, row: number, name: string): number[] {
  let end = table.width;
  while (end > 1 && isBlank(table.cell(row, end - 1))) end--;
  if (end === 1) throw new InputError(table.place(row, 0), `${describe(name)} has no value. ${LAYOUT}`);
  if (table.rowIs(row, isWords))
    throw new InputError(table.place(row, 1), `must be a number, not ${describe(table.cell(row, 1))}. ${LAYOUT}`);
  return Array.from({ length: end - 1 }, (_, column) => table.read(row, column + 1, paramValue));
}

function notAName(table: Table, row: number): InputError {
  const cell = table.cell(row, 0);
  const remedy =
    table.size === 1 && String(cell).includes("=")
      ? 'Give a range or an array constant, such as {"k",2}. Options go in the next argument, after one more comma.'
      : LAYOUT;
  return new InputError(
    table.place(row, 0),
    `${describe(cell)} is not a name, which is a letter and then letters, digits or _. ${remedy}`,
  );
}

/** Some builds of Excel send a blank as 0, which would turn a single value beside a longer row into a vector. */
function refusePaddedValue(table: Table): void {
  if (table.width < 3) return;
  const rows = Array.from({ length: table.height }, (_, row) => table.readRow(row, (cell) => cell));
  const isPadded = (cells: unknown[]): boolean => cells.slice(2).every((cell) => cell === 0);
  if (rows.every(isPadded) || rows.some((cells) => cells.some((cell) => cell === null || cell === undefined))) return;
  const row = rows.findIndex((cells) => isPadded(cells) && cells[1] !== 0 && !isWords(cells[1]));
  if (row < 0) return;
  throw new InputError(
    table.place(row, 2),
    `the zeros after ${describe(rows[row][0])} may be blanks that Excel sent as 0. For one value, put ="" in those cells; for a vector, type one 0 as text ('0).`,
  );
}

export function* readParams(argument: Argument): Computation<Params> {
  const params = new Map<string, number[]>();
  if (!argument.given) return params;
  const table = trimmedTable(argument);
  if (table.size > MOST_PARAM_CELLS)
    throw new InputError(
      argument.name,
      `has over ${withCommas(MOST_PARAM_CELLS)} cells. Select only the names and values.`,
    );
  const seen = new Set<string>();
  const pacer = new Pacer();
  for (let row = 0; row < table.height; row++) {
    // Some builds of Excel send an empty row as zeros.
    if (table.rowIs(row, (cell) => cell === 0 || isBlank(cell))) continue;
    if (params.size === 0 && row < table.height - 1 && isHeading(table, row)) continue;
    const cell = table.cell(row, 0);
    const name = typeof cell === "string" ? cell.replace(/[:=]\s*$/, "").trim() : "";
    if (!isName(name)) throw notAName(table, row);
    if (seen.has(name.toLowerCase()))
      throw new InputError(table.place(row, 0), `${describe(name)} is given twice (case is ignored). Rename one.`);
    seen.add(name.toLowerCase());
    params.set(name, readValues(table, row, name));
    if (pacer.isDue(1000 * table.width)) yield;
  }
  refusePaddedValue(table);
  return params;
}

/** A range of formulas with its params, as one integrand. */
export function* readIntegrand(formulas: Formulas, params: Argument, dimension: number): Computation<FormulaIntegrand> {
  return yield* formulaIntegrand(formulas.texts, { argument: "f", dimension, params: yield* readParams(params) });
}
