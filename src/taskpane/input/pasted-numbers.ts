// The numbers in a pasted table. One table has one decimal mark, so 0,500 settles what 1,000 beside it means.
import { isWords, parseNumber } from "../../cells/read/number";
import { describe } from "../../cells/values";
import { InputError } from "../../numerics/input-error";

export type PastedCell = number | string;

type Mark = "." | ",";

/** Thousands are marked by the other of point and comma, an apostrophe or a no-break space; never by a plain space. */
const GROUPED: Readonly<Record<Mark, RegExp>> = {
  ".": /^[+−-]?[1-9]\d{0,2}(?:[,'’\u00a0\u202f]\d{3})+(?:\.\d*)?\s?%?$/,
  ",": /^[+−-]?[1-9]\d{0,2}(?:[.'’\u00a0\u202f]\d{3})+(?:,\d*)?\s?%?$/,
};

function valueWith(mark: Mark, cell: string): number | undefined {
  const other = mark === "." ? "," : ".";
  const plain = GROUPED[mark].test(cell) ? cell.replaceAll(other, "").replace(/['’\s]/g, "") : cell;
  const value = plain.includes(other) ? undefined : parseNumber(plain.replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

export function isNumber(cell: string): boolean {
  return (valueWith(".", cell) ?? valueWith(",", cell)) !== undefined;
}

/** The decimal mark that a cell can only have. */
function markShownBy(cell: string): Mark | undefined {
  const [point, comma] = [valueWith(".", cell), valueWith(",", cell)];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? "," : ".";
}

/** `doubtsPoint`: the table may well group thousands by points, so 1.234 alone settles nothing. */
export function readNumbers(name: string, rows: readonly string[][], doubtsPoint: boolean): PastedCell[][] {
  const cells = rows.flat();
  const [point, comma] = [".", ","].map((mark) => cells.find((cell) => markShownBy(cell) === mark));
  if (point && comma) {
    throw new InputError(name, `${describe(point)} and ${describe(comma)} have different decimal marks. Use one.`);
  }
  const mark = comma ? "," : ".";
  return rows.map((row, i) =>
    row.map((cell, j) => {
      const refusal = (problem: string): InputError =>
        new InputError(`${name}, row ${i + 1}, column ${j + 1}`, `${describe(cell)} ${problem}`);
      const value = valueWith(mark, cell);
      if (value === undefined) {
        if (isWords(cell) || !/\d[,\s]+[+−-]?\d/.test(cell)) return cell;
        throw refusal("is not one number. Separate cells by tabs, semicolons or commas, one kind only.");
      }
      const isInDoubt = !point && !comma && (doubtsPoint || cell.includes(","));
      const otherwise = isInDoubt ? valueWith(",", cell) : value;
      if (otherwise !== value)
        throw refusal(`could be ${value} or ${otherwise}. Drop the thousands mark, or add a final 0 to the decimals.`);
      return value;
    }),
  );
}
