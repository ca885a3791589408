import type { Request } from "../cells/evaluate";
import type { Progress } from "../numerics/computation";
import type { Outcome } from "./protocol";

export interface Caller {
  /** Where the call came from, such as "Sheet1!B2", for the list of activity. */
  readonly label?: string;
  /** Hears every refinement in order. A call that listens is always worked out afresh, never taken from the cache. */
  onProgress?(progress: Progress): void;
  /**
   * Called once, and for a quick answer before `run` returns. The rows are shared. It may be called in the middle of
   * the scheduler's turn, so it must neither throw nor use the engine.
   */
  onOutcome(outcome: Outcome): void;
}

export interface Run {
  /** Unless it has ended, the run ends at once with #N/A. */
  cancel(): void;
}

/** One calculation. Cells that ask the same question share one. */
export interface Calculation {
  readonly id: number;
  readonly name: string;
  readonly label?: string;
  /** The threads at work on it; 0 while it is queued. */
  readonly threads: number;
  /** Milliseconds of work so far, over all threads. */
  readonly spent: number;
  readonly progress?: Progress;
}

export interface Activity {
  readonly running: readonly Calculation[];
  /** The first 50 of those waiting. */
  readonly queued: readonly Calculation[];
  readonly queuedCount: number;
}

/** Evaluates cell functions without holding up the page. Closed forms finish too soon to appear as activity. */
export interface Engine {
  run(request: Request, caller: Caller): Run;
  /** The same object until something changes. */
  activity(): Activity;
  /** The listener is called after activity changes, at most ten times a second. Returns the way to unsubscribe. */
  subscribe(listener: () => void): () => void;
  cancel(id: number): void;
  cancelAll(): void;
}
