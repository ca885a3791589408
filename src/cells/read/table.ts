// Finds the data in a range: inside its empty margins, under its title and beside its labels.
import { InputError } from "../../numerics/input-error";
import { type Argument, type Cells, isBlank } from "../values";
import { type CellReader, isWords } from "./number";

/** A rectangle within an argument. */
export class Table {
  constructor(
    readonly argument: Argument,
    readonly top: number,
    readonly left: number,
    readonly height: number,
    readonly width: number,
  ) {}

  cell(row: number, column: number): unknown {
    return this.argument.rows[this.top + row][this.left + column];
  }

  /** The cell's place in the range as the user selected it. */
  place(row: number, column: number): string {
    const { name, rows } = this.argument;
    if (rows.length === 1 && rows[0].length === 1) return name;
    return `${name}, row ${this.top + row + 1}, column ${this.left + column + 1}`;
  }

  read<T>(row: number, column: number, reader: CellReader<T>): T {
    return reader(this.cell(row, column), () => this.place(row, column));
  }

  readRow<T>(row: number, reader: CellReader<T>): T[] {
    return new Table(this.argument, this.top + row, this.left, 1, this.width).readAll(reader);
  }

  /** Every cell, row by row. */
  readAll<T>(reader: CellReader<T>): T[] {
    const values: T[] = [];
    let row = 0;
    let column = 0;
    const place = (): string => this.place(row, column);
    for (; row < this.height; row++) {
      for (column = 0; column < this.width; column++) values.push(reader(this.cell(row, column), place));
    }
    return values;
  }

  get size(): number {
    return this.height * this.width;
  }

  get isVector(): boolean {
    return this.height === 1 || this.width === 1;
  }

  rowIs(row: number, test: (cell: unknown) => boolean): boolean {
    for (let column = 0; column < this.width; column++) if (!test(this.cell(row, column))) return false;
    return true;
  }

  columnIs(column: number, test: (cell: unknown) => boolean): boolean {
    for (let row = 0; row < this.height; row++) if (!test(this.cell(row, column))) return false;
    return true;
  }

  hasWords(): boolean {
    const { argument, top, left, height, width } = this;
    for (let row = top; row < top + height; row++) {
      const cells = argument.rows[row];
      for (let column = left; column < left + width; column++) {
        if (typeof cells[column] === "string" && isWords(cells[column])) return true;
      }
    }
    return false;
  }

  /** What is left without the first rows and columns, and without empty margins. */
  without(rows: number, columns: number, isEmpty = isBlank): Table {
    const rest = new Table(
      this.argument,
      this.top + rows,
      this.left + columns,
      this.height - rows,
      this.width - columns,
    );
    let [top, left, bottom, right] = [0, 0, rest.height, rest.width];
    while (top < bottom && rest.rowIs(top, isEmpty)) top++;
    while (top < bottom && rest.rowIs(bottom - 1, isEmpty)) bottom--;
    const band = new Table(this.argument, rest.top + top, rest.left, bottom - top, rest.width);
    while (left < right && band.columnIs(left, isEmpty)) left++;
    while (left < right && band.columnIs(right - 1, isEmpty)) right--;
    return new Table(this.argument, band.top, band.left + left, band.height, right - left);
  }
}

function widthOf(rows: Cells): number {
  let widest = 0;
  for (let row = 0; row < rows.length; row++) widest = Math.max(widest, rows[row].length);
  return widest;
}

/** The whole range, margins and all. */
function wholeTable(argument: Argument): Table {
  return new Table(argument, 0, 0, argument.rows.length, widthOf(argument.rows));
}

/** The range inside its empty margins. */
export function trimmedTable(argument: Argument): Table {
  if (!argument.given) throw new InputError(argument.name, "is blank or missing. Give it a value.");
  const whole = wholeTable(argument);
  const hasNoMargin = !isBlank(whole.cell(0, 0)) && !isBlank(whole.cell(whole.height - 1, whole.width - 1));
  return hasNoMargin ? whole : whole.without(0, 0);
}

const MOST_HEADINGS = 3;

/** Each way to drop up to a few leading rows, or columns, of labels, starting with none. */
function peel(table: Table, byRow: boolean, isFiller: (cell: unknown) => boolean): Table[] {
  const layers = [table];
  for (let rest = table; layers.length <= MOST_HEADINGS && rest.size > 0; layers.push(rest)) {
    const firstIs = (test: (cell: unknown) => boolean): boolean =>
      byRow ? rest.rowIs(0, test) : rest.columnIs(0, test);
    const isHeading = firstIs((cell) => isWords(cell) || isFiller(cell));
    if (!isHeading) break;
    rest = byRow ? rest.without(1, 0) : rest.without(0, 1);
  }
  return layers;
}

/** Labels along both edges, with the blank where they meet sent as 0. */
function hasZeroCorner(table: Table): boolean {
  if (table.isVector || table.cell(0, 0) !== 0) return false;
  const { argument, top, left, height, width } = table;
  const [across, down] = [
    new Table(argument, top, left + 1, 1, width - 1),
    new Table(argument, top + 1, left, height - 1, 1),
  ];
  return across.rowIs(0, isWords) && down.columnIs(0, isWords);
}

/**
 * The data without its title and labels. Text counts as a label only where what remains `fits`; otherwise the
 * range comes back whole, so that reading it names the mistyped cell. `isFiller` says what may stand between labels.
 */
export function unlabelledTable(
  argument: Argument,
  fits: (table: Table) => boolean,
  isFiller: (cell: unknown) => boolean = isBlank,
): Table {
  const table = trimmedTable(argument);
  if (!table.hasWords()) return table;
  const candidates = peel(table, true, isFiller).flatMap((rest) => peel(rest, false, isFiller));
  if (hasZeroCorner(table)) candidates.push(table.without(1, 1));
  const fitting = candidates.filter((rest) => rest.size > 0 && fits(rest));
  // With a typo inside labelled data, the innermost fit points at the typo and not at a label.
  return fitting.find((rest) => !rest.hasWords()) ?? fitting.at(-1) ?? table;
}
