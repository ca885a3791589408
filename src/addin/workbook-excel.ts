// The Workbook on Excel's JavaScript API: ExcelApi 1.7, and 1.12 for spilled ranges.
import type { Cells } from "../cells/values";
import { withCommas } from "../numerics/rules";
import { type ActiveCell, type Area, MOST_CELLS, type Workbook } from "./workbook";
import { addSheet } from "./workbook-sheet";

/** Past this size, as with a whole column, only the part in use is read. */
const MOST_CELLS_READ_WHOLE = 10_000;

function rangeAt(context: Excel.RequestContext, { sheet, address }: Area): Excel.Range {
  const range = context.workbook.worksheets.getItem(sheet).getRange(address.replace("#", ""));
  return address.endsWith("#") ? range.getSpillingToRange() : range;
}

function cellsOf({ values, valueTypes }: Excel.Range): Cells {
  return values.map((row, i) =>
    row.map((value: unknown, j) => {
      if (valueTypes[i][j] === "Error") return { code: value };
      return valueTypes[i][j] === "Empty" ? null : value;
    }),
  );
}

async function sizeOf(range: Excel.Range): Promise<number> {
  range.load("rowCount, columnCount");
  await range.context.sync();
  return range.rowCount * range.columnCount;
}

async function read(context: Excel.RequestContext, area: Area): Promise<Cells> {
  let range = rangeAt(context, area);
  if ((await sizeOf(range)) > MOST_CELLS_READ_WHOLE) {
    const used = range.getUsedRangeOrNullObject(true);
    await context.sync();
    if (used.isNullObject) return [[null]];
    // The leading blanks stay, so that messages count rows as the cell's own do.
    range = range.getCell(0, 0).getBoundingRect(used);
    if ((await sizeOf(range)) > MOST_CELLS) throw new Error(`It has over ${withCommas(MOST_CELLS)} cells.`);
  }
  range.load("values, valueTypes");
  await context.sync();
  return cellsOf(range);
}

async function activeCell(context: Excel.RequestContext): Promise<ActiveCell> {
  let cell = context.workbook.getActiveCell();
  if (Office.context.requirements.isSetSupported("ExcelApi", "1.12")) {
    const parent = cell.getSpillParentOrNullObject();
    await context.sync();
    if (!parent.isNullObject) cell = parent;
  }
  cell.load("address, formulas, values, valueTypes");
  const sheet = cell.worksheet.load("name");
  await context.sync();
  const entry: unknown = cell.formulas[0][0];
  // Text that merely begins with = is its own value.
  const isFormula = typeof entry === "string" && entry.startsWith("=") && entry !== cell.values[0][0];
  return {
    sheet: sheet.name,
    address: cell.address.slice(cell.address.lastIndexOf("!") + 1),
    formula: isFormula ? entry : "",
    value: cellsOf(cell)[0][0],
  };
}

async function definitionOf(context: Excel.RequestContext, name: string, sheet: string): Promise<string | undefined> {
  // A sheet's own name hides the workbook's.
  const scopes = [context.workbook.worksheets.getItem(sheet).names, context.workbook.names];
  const items = scopes.map((names) => names.getItemOrNullObject(name).load("formula"));
  await context.sync();
  return items.find((item) => !item.isNullObject)?.formula;
}

function isDark(): boolean | undefined {
  const background = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  return background?.slice(1).every((channel) => parseInt(channel, 16) < 128);
}

export function excelWorkbook(): Workbook {
  return {
    isDark,
    selection: () =>
      Excel.run(async (context) => {
        const range = context.workbook.getSelectedRange().load("address");
        await context.sync();
        return range.address;
      }),
    activeCell: () => Excel.run(activeCell),
    read: (area) => Excel.run((context) => read(context, area)),
    definitionOf: (name, sheet) => Excel.run((context) => definitionOf(context, name, sheet)),
    insertFormula: (cell, formula, replace) =>
      Excel.run(async (context) => {
        const range = rangeAt(context, cell).load("formulas, values");
        await context.sync();
        // Part of a spilled result has a value and no formula.
        if (!replace && (range.formulas[0][0] !== "" || range.values[0][0] !== "")) return "occupied";
        range.formulas = [[formula]];
        await context.sync();
        return "inserted";
      }),
    addSheet: (content) => Excel.run((context) => addSheet(context, content)),
  };
}
