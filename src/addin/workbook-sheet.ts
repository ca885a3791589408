// Writes a new worksheet.
import type { CellStyle, SheetCell, SheetContent } from "./workbook";

const FONTS: Readonly<Record<CellStyle, Excel.Interfaces.RangeFontUpdateData>> = {
  title: { bold: true, size: 16 },
  heading: { bold: true },
  note: { italic: true, color: "#595959" },
  // Financial models show their inputs in blue.
  input: { color: "#0000FF" },
};

/** As it would be typed: an apostrophe keeps Excel from reading text such as -inf as a formula. */
function entryOf(cell: SheetCell | null | undefined): number | string {
  if (!cell) return "";
  if (typeof cell.content === "object") return cell.content.formula;
  return typeof cell.content === "string" ? `'${cell.content}` : cell.content;
}

function unusedName(wanted: string, taken: readonly string[]): string {
  const isTaken = (name: string): boolean => taken.some((other) => other.toLowerCase() === name.toLowerCase());
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

export async function addSheet(context: Excel.RequestContext, content: SheetContent): Promise<string> {
  const { rows, columnWidths } = content;
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const name = unusedName(
    content.name,
    sheets.items.map((sheet) => sheet.name),
  );
  const sheet = sheets.add(name);
  const width = Math.max(...rows.map((row) => row.length));
  sheet.getRangeByIndexes(0, 0, rows.length, width).formulas = rows.map((row) =>
    Array.from({ length: width }, (_, column) => entryOf(row[column])),
  );
  rows.forEach((row, i) =>
    row.forEach((cell, j) => {
      if (cell?.style) sheet.getCell(i, j).format.font.set(FONTS[cell.style]);
      if (cell?.numberFormat) sheet.getCell(i, j).numberFormat = [[cell.numberFormat]];
    }),
  );
  columnWidths.forEach((points, column) => (sheet.getCell(0, column).format.columnWidth = points));
  sheet.activate();
  await context.sync();
  return name;
}
