// The `orthant/cells` entry point.
import { finish } from "../numerics/computation";
import { evaluate } from "./evaluate";
import type { Rows } from "./values";

export type { CellError, ResultCell, Rows } from "./values";

/**
 * Calls a cell function on this thread with what Excel would pass: rows of values, a bare value for one cell, `null`
 * for an omitted argument. Rejects with an error that has a `code` ("#VALUE!" or "#N/A") and a `message`.
 */
export async function call(name: string, ...args: unknown[]): Promise<Rows> {
  return finish(evaluate({ name: String(name), args }));
}
