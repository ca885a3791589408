// A request as JSON, which is both its key in the cache and the way it travels: a large range would hold up the page
// while it was cloned for a worker, but text can be made a piece at a time and is copied at once.
import type { Request } from "../cells/evaluate";
import type { Computation } from "../numerics/computation";

const CELLS_A_PIECE = 4000;

/** Takes the first row's width for all. */
export function roughCellCount(argument: unknown): number {
  if (!Array.isArray(argument)) return 1;
  return argument.length * (Array.isArray(argument[0]) ? Math.max(1, argument[0].length) : 1);
}

/** JSON would turn Infinity and NaN into null, which is a blank. As text they are read or refused properly. */
function toJson(value: unknown): string {
  const text = JSON.stringify(value ?? null);
  if (!text.includes("null")) return text;
  return JSON.stringify(value ?? null, (_, cell) =>
    typeof cell === "number" && !Number.isFinite(cell) ? String(cell) : cell,
  );
}

function* argumentText(argument: unknown): Computation<string> {
  const cells = roughCellCount(argument);
  if (!Array.isArray(argument) || cells <= CELLS_A_PIECE) return toJson(argument);
  const rowsAPiece = Math.ceil((CELLS_A_PIECE * argument.length) / cells);
  const pieces: string[] = [];
  for (let row = 0; row < argument.length; row += rowsAPiece) {
    pieces.push(toJson(argument.slice(row, row + rowsAPiece)).slice(1, -1));
    yield;
  }
  return `[${pieces.join()}]`;
}

export function* requestText({ args, ...rest }: Request): Computation<string> {
  const texts: string[] = [];
  for (const argument of args) texts.push(yield* argumentText(argument));
  return `{"args":[${texts.join()}],${JSON.stringify(rest).slice(1)}`;
}
