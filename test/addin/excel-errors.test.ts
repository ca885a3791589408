import { toExcelRows } from "../../src/addin/excel-errors";

class ExcelError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}
globalThis.CustomFunctions = { Error: ExcelError, ErrorCode: { notAvailable: "#N/A", invalidValue: "#VALUE!" } };

test("leaves the rows it was given alone, since the cache holds them", () => {
  const rows = [[1, { code: "#N/A", message: "missed" }]];
  expect(toExcelRows(rows)).toStrictEqual([[1, new ExcelError("#N/A", "missed")]]);
  expect(rows[0][1]).not.toBeInstanceOf(ExcelError);
});

test("in a spill full of errors, only the first thousand carry a message", () => {
  const cells = toExcelRows(
    Array.from({ length: 5000 }, (_, row) => [{ code: "#VALUE!", message: `row ${row}` }]),
  ).flat();
  expect(cells.every((cell) => cell instanceof ExcelError && cell.code === "#VALUE!")).toBe(true);
  expect(cells.filter(({ message }) => message)).toHaveLength(1000);
});
