// Turns pasted or typed text into the cells of a range. Titles and labels stay: the functions skip them as in a sheet.
import { MOST_CELLS } from "../../addin/workbook";
import { isWords } from "../../cells/read/number";
import { InputError } from "../../numerics/input-error";
import { withCommas } from "../../numerics/rules";
import { checkCommas, checkNotAnArray } from "./doubtful-commas";
import { type PastedCell, isNumber, readNumbers } from "./pasted-numbers";

type Separator = "\t" | ";" | ",";

/** A cell in quotes, as spreadsheets write one that holds a separator or a line break. */
const QUOTED = /[ \u00a0]*"((?:[^"]|"")*)"[ \u00a0]*/y;

/** Where an unquoted cell ends. A comma or semicolon in brackets belongs to a formula, such as MAX(x1, x2). */
function endOfCell(text: string, start: number, separator: Separator): number {
  let depth = 0;
  let end = start;
  for (; end < text.length && text[end] !== "\n"; end++) {
    if (text[end] === separator && (depth <= 0 || separator === "\t")) break;
    if ("({".includes(text[end])) depth++;
    if (")}".includes(text[end])) depth--;
  }
  return end;
}

function splitCells(text: string, separator: Separator): string[][] {
  const rows: string[][] = [[]];
  for (let start = 0; start <= text.length;) {
    QUOTED.lastIndex = start;
    const quoted = QUOTED.exec(text);
    const isQuoted = quoted !== null && [separator, "\n", undefined].includes(text[QUOTED.lastIndex]);
    const end = isQuoted ? QUOTED.lastIndex : endOfCell(text, start, separator);
    rows[rows.length - 1].push((isQuoted ? quoted[1].replaceAll('""', '"') : text.slice(start, end)).trim());
    if (text[end] === "\n") rows.push([]);
    start = end + 1;
  }
  return rows;
}

/** A separator counts where it stands beside a number or on every line, so one in a title does not. */
function separates(text: string, separator: Separator): boolean {
  const rows = splitCells(text, separator).filter((row) => row.some(Boolean));
  return rows.every((row) => row.length > 1) || rows.some((row) => row.length > 1 && row.some(isNumber));
}

function withoutEmptyLines(rows: string[][]): string[][] {
  const isFilled = (row: string[]): boolean => row.some(Boolean);
  const inner = rows.slice(rows.findIndex(isFilled), rows.map(isFilled).lastIndexOf(true) + 1);
  // In a single column an empty line is a missing value, which the function must see.
  return inner.every((row) => row.length === 1) ? inner : inner.filter((row) => row.length > 1 || isFilled(row));
}

/** Whether text is several cells, and not one formula or list of options that happens to hold a separator. */
export function looksLikeTable(text: string): boolean {
  const trimmed = text.trim();
  if (/[\t\r\n]/.test(trimmed)) return true;
  const separator = trimmed.includes(";") ? ";" : ",";
  const [cells] = splitCells(trimmed, separator);
  return cells.length > 1 && !trimmed.includes("=") && cells.some((cell) => !isWords(cell));
}

/**
 * Tab, semicolon or comma separated text as a rectangle, with "" for a blank. Whatever could be read two ways is
 * refused. `usesDecimalComma` is the user's own convention, the only clue in a single row or column.
 */
export function readPastedTable(name: string, pasted: string, usesDecimalComma = false): PastedCell[][] {
  const text = pasted.replace(/^\ufeff?(?:sep=.[\r\n]+)?/i, "").replace(/\r\n?/g, "\n");
  const separator = (["\t", ";"] as const).find((candidate) => separates(text, candidate)) ?? ",";
  if (separator === ",") checkCommas(name, text);
  if (!usesDecimalComma) checkNotAnArray(name, text);
  const rows = withoutEmptyLines(splitCells(text, separator));
  if (rows.length === 0) throw new InputError(name, "has separators but no values. Type or paste some.");
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (rows.length * width > MOST_CELLS)
    throw new InputError(name, `has over ${withCommas(MOST_CELLS)} cells, which is the limit.`);
  const padded = rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
  return readNumbers(name, padded, separator !== "," || (usesDecimalComma && width === 1));
}
