// What the scheduler and a thread say to each other. The scheduler orders one slice at a time and the thread reports
// where it stopped, so a thread keeps no queue and cancelling is only a matter of ordering no more.
import { toCellError } from "../cells/errors";
import { type Request, evaluate } from "../cells/evaluate";
import type { CellError, Rows } from "../cells/values";
import type { Computation, Progress } from "../numerics/computation";

export type Outcome = { readonly rows: Rows } | { readonly error: CellError };

export function* outcomeOf(request: Request): Computation<Outcome> {
  try {
    return { rows: yield* evaluate(request) };
  } catch (thrown) {
    return { error: toCellError(thrown) };
  }
}

export type Step =
  /** `text` is the request as JSON. */
  | { readonly do: "start"; readonly text: string }
  | { readonly do: "continue" }
  /** Runs some tasks of the batch that the replica has stopped at. */
  | { readonly do: "tasks"; readonly indices: readonly number[] }
  /** Goes on past that batch. Without results, the replica runs every task itself. */
  | { readonly do: "pass"; readonly results?: Float64Array[] };

/** A replica is one thread's copy of a calculation. Every order but `drop` is answered by one report. */
export type Order =
  | ({ readonly replica: number } & (Step | { readonly do: "drop" }))
  /** Runs requests that are expected to be quick, one after another, and keeps nothing. */
  | { readonly do: "bundle"; readonly texts: readonly string[] };

/** The longest that a quick request takes. Beside a longer one, a trip to the thread and back costs little. */
export const QUICK_MILLISECONDS = 3;

export interface BatchShape {
  readonly tasks: number;
  readonly cost: number;
}

export type Stop =
  | { readonly at: "pause" }
  | { readonly at: "end"; readonly outcome: Outcome }
  | { readonly at: "batch"; readonly shape: BatchShape }
  /** There are no results if a task threw. */
  | { readonly at: "tasks"; readonly results?: Float64Array[] };

export interface Report {
  readonly stop: Stop;
  readonly milliseconds: number;
  readonly progress: readonly Progress[];
}

export interface BundleReport {
  /** Those of the bundle's first requests. The thread stops when its slice is over or a request proves slow. */
  readonly outcomes: readonly Outcome[];
  readonly isNextSlow: boolean;
  readonly milliseconds: number;
}

export type ThreadMessage = "ready" | Report | BundleReport;

/** The scheduler's end of a thread. */
export interface Link {
  send(order: Order): void;
  close(): void;
}

/** Starts a thread. It may throw, or call `onFailure` then or at any later time. */
export type Connect = (onMessage: (message: ThreadMessage) => void, onFailure: () => void) => Link;
