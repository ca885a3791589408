// Shorthand for writing an example sheet.
import type { SheetCell, SheetContent } from "../../addin/workbook";

export interface ExampleSheet extends SheetContent {
  readonly summary: string;
}

type Row = readonly (SheetCell | string | null)[];

export const PERCENT = "0.0%";
export const PRICE = "0.000";

export function headings(...texts: string[]): Row {
  return texts.map((content) => (content ? { content, style: "heading" } : null));
}

export function note(content: string): SheetCell {
  return { content, style: "note" };
}

export function input(content: number | string, numberFormat?: string): SheetCell {
  return { content, style: "input", numberFormat };
}

export function inputs(...contents: (number | string)[]): SheetCell[] {
  return contents.map((content) => input(content));
}

export function formula(text: string, numberFormat?: string): SheetCell {
  return { content: { formula: text }, numberFormat };
}

/** The name and the summary take rows 1 and 2, and `rows` begin at row 4. A bare string is a label. */
export function exampleSheet(
  name: string,
  summary: string,
  columnWidths: number[],
  rows: readonly Row[],
): ExampleSheet {
  const body = rows.map((row) => row.map((cell) => (typeof cell === "string" ? { content: cell } : cell)));
  return { name, summary, columnWidths, rows: [[{ content: name, style: "title" }], [note(summary)], [], ...body] };
}
