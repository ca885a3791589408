// Runs a call for the pane, and reads the rows of output=full back into estimates.
import type { Request } from "../../cells/evaluate";
import type { ResultCell, Rows } from "../../cells/values";
import type { Estimate, Status } from "../../numerics/estimate";
import { CANCELLED } from "../../workers/call";
import type { Caller, Engine, Run } from "../../workers/engine-types";
import type { Outcome } from "../../workers/protocol";

const STATUSES: readonly ResultCell[] = ["ok", "budget", "unverified"] satisfies Status[];

/** What a cell would show: a call that fails gives its error as the only cell. Rejects if aborted or cancelled. */
export async function runCall(
  engine: Engine,
  request: Request,
  signal: AbortSignal,
  onProgress?: Caller["onProgress"],
): Promise<Rows> {
  signal.throwIfAborted();
  let run: Run;
  const cancel = (): void => run.cancel();
  signal.addEventListener("abort", cancel);
  const outcome = await new Promise<Outcome>((onOutcome) => {
    run = engine.run(request, { label: "Task pane", onProgress, onOutcome });
  });
  signal.removeEventListener("abort", cancel);
  signal.throwIfAborted();
  // As a result it would be taken for the call's answer, and a comparison would go on to its next generator.
  if (outcome === CANCELLED) throw new Error("It was cancelled under Activity.");
  return "rows" in outcome ? outcome.rows : [[outcome.error]];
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
