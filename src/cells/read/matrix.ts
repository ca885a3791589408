import { type Computation, Pacer } from "../../numerics/computation";
import { InputError } from "../../numerics/input-error";
import { MAX_PROBABILITY_VARIABLES } from "../../numerics/limits";
import {
  type Covariance,
  ROUNDING_LEVEL,
  checkCorrelation,
  checkCovariance,
  commonCorrelation,
  plainCovariance,
} from "../../numerics/linalg/covariance";
import { pooled } from "../../numerics/linalg/matrix";
import { NOT_NEGATIVE, withCommas } from "../../numerics/rules";
import { type Argument, isBlank } from "../values";
import { isWords, number, parseNumber } from "./number";
import { type Table, trimmedTable, unlabelledTable } from "./table";
import { impliedLength } from "./vector";

type Side = "above" | "below";

const entry = number();

function isBlankOrZero(cell: unknown): boolean {
  return cell === 0 || isBlank(cell);
}

/** Labels that look like numbers, such as years or ticker codes: they head a correlation matrix's rows and columns alike. */
function hasNumericLabels(table: Table): boolean {
  if (table.height !== table.width || table.height < 3 || !isBlankOrZero(table.cell(0, 0))) return false;
  const places = Array.from({ length: table.width - 1 }, (_, i) => i + 1);
  const couldBeCorrelation = (cell: unknown): boolean =>
    Math.abs(Number(typeof cell === "string" ? parseNumber(cell) : cell)) <= 1;
  return (
    places.every((i) => table.cell(0, i) === table.cell(i, 0) && table.cell(i, i) === 1) &&
    !places.every((i) => couldBeCorrelation(table.cell(0, i)))
  );
}

/** Some builds of Excel send blanks as 0. Zeros beside a lone title show that, and then margins of zeros are empty too. */
function underTitleAmongZeros(table: Table): Table | undefined {
  const whole = table.without(0, 0, isBlankOrZero);
  const title = whole.size > 0 ? table.readRow(whole.top - table.top, (cell) => cell) : [];
  if (
    !title.includes(0) ||
    title.filter(isWords).length !== 1 ||
    title.filter(isBlankOrZero).length !== title.length - 1
  )
    return undefined;
  const rest = whole.without(1, 0, isBlankOrZero);
  const fits = rest.height === rest.width && rest.height > 1 && rest.height <= MAX_PROBABILITY_VARIABLES;
  return fits && !rest.hasWords() ? rest : undefined;
}

function squareTable(argument: Argument): Table {
  const trimmed = trimmedTable(argument);
  const unlabelled = hasNumericLabels(trimmed) ? trimmed.without(1, 1) : undefined;
  const table =
    unlabelled ??
    (trimmed.hasWords()
      ? (underTitleAmongZeros(trimmed) ??
        unlabelledTable(argument, ({ height, width }) => height === width, isBlankOrZero))
      : trimmed);
  if (Math.max(table.height, table.width) > MAX_PROBABILITY_VARIABLES) {
    throw new InputError(
      argument.name,
      `is ${withCommas(table.height)} by ${withCommas(table.width)}; the limit is ${withCommas(MAX_PROBABILITY_VARIABLES)} variables.`,
    );
  }
  if (table.height !== table.width) {
    throw new InputError(
      argument.name,
      `has ${table.height} rows and ${table.width} columns. Select a square matrix, or give one number.`,
    );
  }
  return table;
}

function triangleIs(table: Table, side: Side, test: (cell: unknown) => boolean): boolean {
  for (let i = 1; i < table.height; i++) {
    for (let j = 0; j < i; j++) if (!test(side === "above" ? table.cell(j, i) : table.cell(i, j))) return false;
  }
  return true;
}

/** The triangle left out, if one is. Zeros count as left out only in a correlation matrix. */
function emptyTriangle(table: Table): Side | undefined {
  if (table.height > 1 && [table.cell(0, 1), table.cell(1, 0)].every((cell) => typeof cell === "number" && cell !== 0))
    return undefined;
  const sides = ["above", "below"] as const;
  const blank = sides.find((side) => triangleIs(table, side, isBlank));
  if (blank) return blank;
  for (let i = 0; i < table.height; i++) if (Math.abs(table.read(i, i, entry) - 1) > ROUNDING_LEVEL) return undefined;
  return sides.find((side) =>
    triangleIs(table, side, (cell) => isBlankOrZero(cell) || (typeof cell === "string" && parseNumber(cell) === 0)),
  );
}

/** A row of plain numbers, the usual case, is copied without reading each cell in turn. */
function readMatrixRow(table: Table, i: number, empty: Side | undefined): Float64Array {
  const row = pooled(table.width);
  const cells = table.argument.rows[table.top + i];
  if (!empty && cells.length === table.width && cells.every(Number.isFinite)) {
    row.set(cells as readonly number[]);
    return row;
  }
  for (let j = 0; j < table.width; j++) {
    row[j] = empty === (j > i ? "above" : "below") ? table.read(j, i, entry) : table.read(i, j, entry);
  }
  return row;
}

function* readEntries(table: Table): Computation<Float64Array[]> {
  const empty = emptyTriangle(table);
  const matrix: Float64Array[] = [];
  const pacer = new Pacer();
  for (let i = 0; i < table.height; i++) {
    matrix.push(readMatrixRow(table, i, empty));
    if (pacer.isDue(50 * table.width)) yield;
  }
  return matrix;
}

/** A square matrix, perhaps labelled, with a missing triangle filled in from the other. */
export function readSquareMatrix(argument: Argument): Computation<Float64Array[]> {
  return readEntries(squareTable(argument));
}

/**
 * A covariance matrix, or one number: the common correlation, or the variance of one variable.
 * With one number, the size is `dimension` if given, and otherwise comes from the `vectors` that go with it.
 */
export function* readCovariance(
  argument: Argument,
  vectors: readonly Argument[],
  dimension?: number,
): Computation<Covariance> {
  const plain = (dimension ?? argument.rows.length) === argument.rows.length && plainCovariance(argument.rows);
  if (plain) return plain;
  const table = squareTable(argument);
  const size = table.size > 1 ? table.height : (dimension ?? impliedLength(vectors, MAX_PROBABILITY_VARIABLES));
  if (dimension !== undefined && dimension !== size) {
    throw new InputError(
      argument.name,
      `is ${size} by ${size}, but there are ${dimension} variables. Make the sizes match.`,
    );
  }
  if (table.size > 1) return yield* checkCovariance(argument.name, yield* readEntries(table));
  if (size > 1) return commonCorrelation(argument.name, table.read(0, 0, entry), size);
  return yield* checkCovariance(argument.name, [[table.read(0, 0, number(NOT_NEGATIVE))]]);
}

/** A correlation matrix, or one number for every pair. Its size is the number of variables. */
export function* readCorrelation(
  argument: Argument,
  vectors: readonly Argument[],
): Computation<readonly Float64Array[]> {
  const table = squareTable(argument);
  if (table.size === 1) {
    return commonCorrelation(argument.name, table.read(0, 0, entry), impliedLength(vectors, MAX_PROBABILITY_VARIABLES))
      .correlation;
  }
  return yield* checkCorrelation(argument.name, yield* readEntries(table), (i) => table.place(i, i));
}
