// office.js knows a cell error by its class, which nothing from a worker has and which exists only once it is ready.
import { type CellError, type ErrorCode, type Rows, isCellError } from "../cells/values";

/** Messages for every cell of a large spill would pass the 5 MB that Excel on the web accepts. */
const MOST_MESSAGES = 1000;

function rebuild(code: ErrorCode, message?: string): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

export function toExcelError({ code, message }: CellError): CustomFunctions.Error {
  return rebuild(code, message);
}

export function toExcelRows(rows: Rows): unknown[][] {
  if (!rows.some((row) => row.some(isCellError))) return rows;
  const bare: Partial<Record<ErrorCode, CustomFunctions.Error>> = {};
  let messages = 0;
  const errorFor = ({ code, message }: CellError): CustomFunctions.Error =>
    messages++ < MOST_MESSAGES ? rebuild(code, message) : (bare[code] ??= rebuild(code));
  return rows.map((row) => row.map((cell) => (isCellError(cell) ? errorFor(cell) : cell)));
}
