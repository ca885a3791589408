/** Where a calculation stands, for progress bars and convergence plots. */
export interface Progress {
  readonly evaluations: number;
  readonly value: number;
  readonly error: number;
}

/**
 * Independent tasks that other threads may take. A task's result depends on its index alone, never on which tasks
 * ran before it, so another thread can reach the same batch by replaying the call with the earlier batches' results.
 */
export interface Batch {
  readonly tasks: number;
  /** Rough nanoseconds for all the tasks together. */
  readonly cost: number;
  run(index: number): Computation<Float64Array>;
}

/**
 * Work that can be paused. It yields every few milliseconds, so that whoever drives it can cancel it, report on it or
 * keep a page responsive, while the numerics need no clock. A driver may answer a batch with its results.
 */
export type Computation<T> = Generator<Progress | Batch | undefined, T, Float64Array[] | undefined>;

export function isBatch(step: Progress | Batch | undefined): step is Batch {
  return step !== undefined && "tasks" in step;
}

/** Offers a batch to the driver, and runs it here if the driver declines. */
export function* runBatch(batch: Batch): Computation<Float64Array[]> {
  const shared = yield batch;
  if (shared) return shared;
  const results: Float64Array[] = [];
  for (let index = 0; index < batch.tasks; index++) results.push(yield* batch.run(index));
  return results;
}

/** Runs an inner step without its progress reports, which are not about the final answer. */
export function* quietly<T>(computation: Computation<T>): Computation<T> {
  let step = computation.next();
  while (!step.done) step = computation.next(yield isBatch(step.value) ? step.value : undefined);
  return step.value;
}

/** Runs a computation to its end on this thread. */
export function finish<T>(computation: Computation<T>): T {
  let step = computation.next();
  while (!step.done) step = computation.next();
  return step.value;
}

const NANOSECONDS_BETWEEN_PAUSES = 1e6;

/** Tells a loop when to pause: `if (pacer.isDue(cost)) yield;`, with the rough nanoseconds just spent. */
export class Pacer {
  private spent = 0;

  isDue(cost: number): boolean {
    this.spent += cost;
    if (this.spent < NANOSECONDS_BETWEEN_PAUSES) return false;
    this.spent = 0;
    return true;
  }
}
