// Runs a call for the pane, and reads the rows of output=full back into estimates.
import type { Request } from "../../cells/evaluate";
import { type ResultCell, type Rows, isCellError } from "../../cells/values";
import type { Estimate, Status } from "../../numerics/estimate";
import type { Engine, RunOptions } from "../../workers/engine-types";

const STATUSES: readonly ResultCell[] = ["ok", "budget", "unverified"] satisfies Status[];

/** What a cell would show: a call that fails gives its error as the only cell. Rejects only once aborted. */
export async function runCall(
  engine: Engine,
  request: Request,
  signal: AbortSignal,
  options?: RunOptions,
): Promise<Rows> {
  signal.throwIfAborted();
  const run = engine.run(request, { label: "Task pane", ...options });
  const cancel = (): void => run.cancel();
  signal.addEventListener("abort", cancel);
  try {
    return await run.result;
  } catch (thrown) {
    if (signal.aborted || !isCellError(thrown)) throw thrown;
    return [[{ code: thrown.code, message: thrown.message }]];
  } finally {
    signal.removeEventListener("abort", cancel);
  }
}

function estimateIn(row: readonly ResultCell[]): Estimate | undefined {
  const [value, error, evaluations, method, status] = row;
  if (row.length !== 5 || typeof value !== "number" || typeof error !== "number" || !STATUSES.includes(status))
    return undefined;
  return { value, error, evaluations: Number(evaluations), method: String(method), status: status as Status };
}

/** Undefined unless every row is an estimate. */
export function estimatesIn(rows: Rows): Estimate[] | undefined {
  const estimates = rows.map(estimateIn);
  return estimates.every((estimate) => estimate !== undefined) ? estimates : undefined;
}
