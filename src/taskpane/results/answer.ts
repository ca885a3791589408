import type { Request } from "../../cells/evaluate";
import { findFunction } from "../../cells/registry";
import type { Rows } from "../../cells/values";
import type { Estimate } from "../../numerics/estimate";
import type { Engine } from "../../workers/engine-types";
import { optionsOf } from "./call-options";
import { estimatesIn, runCall } from "./run";

export interface Answer {
  /** What a cell would show. */
  readonly rows: Rows;
  /** The errors behind those values, for a function that reports them. */
  readonly estimates?: readonly Estimate[];
  readonly statedError?: string;
}

/** For a function that has no options, and so reports no error: its declaration's own sentence on it. */
export function statedErrorOf({ name }: Request): string | undefined {
  const { options, details = "" } = findFunction(name);
  return options ? undefined : /[A-Z][^.]*(?:absolute|relative) error.*?\.(?= |$)/.exec(details)?.[0];
}

export async function answerOf(engine: Engine, request: Request, signal: AbortSignal): Promise<Answer> {
  const { output = "value" } = optionsOf(request);
  const hasEstimates = findFunction(request.name).options !== undefined && output === "value";
  // Both are needed: only the plain call has a spill's shape, and the advice that goes with a missed tolerance.
  const [rows, full] = await Promise.all([
    runCall(engine, request, signal),
    hasEstimates ? runCall(engine, { ...request, output: "full" }, signal) : undefined,
  ]);
  return { rows, estimates: full && estimatesIn(full), statedError: statedErrorOf(request) };
}
