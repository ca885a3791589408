// How a call got its answer: a fresh run with its convergence and time.
import type { Request } from "../../cells/evaluate";
import type { Rows } from "../../cells/values";
import type { Progress } from "../../numerics/computation";
import type { Estimate } from "../../numerics/estimate";
import type { Engine } from "../../workers/engine-types";
import { estimatesIn, runCall } from "../results/run";

export interface Trace {
  readonly rows: Rows;
  readonly estimates?: readonly Estimate[];
  /** Rising in evaluations, with errors above 0. For a call with several results, the steps of the first. */
  readonly steps: readonly Progress[];
  /** From asking to the answer, so it includes any wait for a worker. */
  readonly milliseconds: number;
}

/** Enough for a smooth line, however many steps an adaptive method takes. */
const LEAST_STEP_RATIO = 1.05;

export async function traceCall(engine: Engine, request: Request, signal: AbortSignal): Promise<Trace> {
  const steps: Progress[] = [];
  let reached = 0;
  let hasRestarted = false;
  const canPlot = ({ evaluations, error }: Progress): boolean => evaluations > 0 && error > 0 && error < Infinity;
  function onProgress(step: Progress): void {
    hasRestarted ||= step.evaluations < reached;
    reached = step.evaluations;
    if (!hasRestarted && canPlot(step) && reached > LEAST_STEP_RATIO * (steps.at(-1)?.evaluations ?? 0))
      steps.push(step);
  }
  const start = performance.now();
  const rows = await runCall(engine, { ...request, output: "full" }, signal, onProgress);
  const milliseconds = performance.now() - start;
  const estimates = estimatesIn(rows);
  const last = estimates?.length === 1 && canPlot(estimates[0]) ? estimates[0] : undefined;
  const plotted = last ? [...steps.filter(({ evaluations }) => evaluations < last.evaluations), last] : steps;
  return { rows, estimates, steps: plotted, milliseconds };
}
