/** The two error codes for which Excel shows a message. */
export type ErrorCode = "#VALUE!" | "#N/A";

export interface CellError {
  readonly code: ErrorCode;
  readonly message: string;
}

export type ResultCell = number | string | CellError;

/** What a function spills: a rectangle that is never empty. */
export type Rows = ResultCell[][];

export type Cells = readonly (readonly unknown[])[];

/** One argument as Excel sent it. A single cell is a range of one. */
export interface Argument {
  readonly name: string;
  readonly rows: Cells;
  /** False for an omitted argument and for a range with nothing in it. */
  readonly given: boolean;
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function isCellError(cell: unknown): cell is CellError {
  return typeof cell === "object" && cell !== null && "code" in cell;
}

/** A cell's content as an error message quotes it. */
export function describe(cell: unknown): string {
  if (isBlank(cell)) return "a blank";
  if (typeof cell === "string") return `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return String(cell);
  return isCellError(cell) && typeof cell.code === "string"
    ? `the error ${cell.code.slice(0, 20)}`
    : "a value of another kind";
}
