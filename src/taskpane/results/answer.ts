import type { Request } from "../../cells/evaluate";
import { findFunction } from "../../cells/registry";
import { type Rows, isCellError } from "../../cells/values";
import type { Estimate } from "../../numerics/estimate";
import type { Engine } from "../../workers/engine-types";
import { optionsOf } from "./call-options";
import { estimatesIn, runCall } from "./run";

export interface Answer {
  /** What a cell would show. */
  readonly rows: Rows;
  /** The errors behind those values, for a function that reports them. */
  readonly estimates?: readonly Estimate[];
}

/** A call's value with its error, from a single run in the usual case. */
export async function answerOf(engine: Engine, request: Request, signal: AbortSignal): Promise<Answer> {
  const { output = "value" } = optionsOf(request);
  if (output !== "value") return { rows: await runCall(engine, request, signal) };
  const full = await runCall(engine, { ...request, output: "full" }, signal);
  if (!findFunction(request.name).options && !estimatesIn(full)) return { rows: full };
  if (full.length === 1 && full[0].length === 1 && isCellError(full[0][0])) return { rows: full };
  const estimates = estimatesIn(full);
  if (estimates?.length === 1 && estimates[0].status === "ok") return { rows: [[estimates[0].value]], estimates };
  // Only the plain call has a spill's shape, and the advice that goes with a missed tolerance.
  return { rows: await runCall(engine, request, signal), estimates };
}
