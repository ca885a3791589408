import type { BatchShape } from "./protocol";

/** Past this a calculation is no longer shared, so that its memory stays bounded. */
const MOST_BYTES = 8 * 2 ** 20;
const BYTES_A_RESULT = 100;
/** Nanoseconds of tasks to hand out at a time. */
const CLAIM_COST = 2e6;

interface Entry {
  readonly shape: BatchShape;
  readonly results: Float64Array[];
  /** Falling, so that the next to hand out is last. */
  readonly unclaimed: number[];
  missing: number;
}

/**
 * The costly batches of one calculation, in order. Every replica meets the same ones: it takes the results of those
 * that are complete and a share of the tasks of the one that is not. Results are kept by task, so which thread ran
 * which leaves no trace in the answer.
 */
export class BatchLog {
  private entries: Entry[] = [];
  private bytes = 0;
  private closed = false;

  /** Whether another replica would find tasks to take. */
  get wantsHelp(): boolean {
    return (this.entries.at(-1)?.unclaimed.length ?? 0) > 0;
  }

  /** A replica has reached its batch number `position`. False if that is not the batch that others met there. */
  meet(position: number, shape: BatchShape): boolean {
    if (this.closed) return true;
    const { tasks, cost } = shape;
    const known = this.entries[position]?.shape;
    if (known) return known.tasks === tasks && known.cost === cost;
    if (tasks * BYTES_A_RESULT > MOST_BYTES) return false;
    const unclaimed = Array.from({ length: tasks }, (_, index) => tasks - 1 - index);
    this.entries.push({ shape, results: new Array<Float64Array>(tasks), unclaimed, missing: tasks });
    return true;
  }

  /** Whether a replica at that batch has something to do, other than wait for the tasks that others hold. */
  hasStep(position: number): boolean {
    return this.closed || this.entries[position].missing === 0 || this.entries[position].unclaimed.length > 0;
  }

  takeStep(position: number): { do: "pass"; results?: Float64Array[] } | { do: "tasks"; indices: number[] } {
    if (this.closed) return { do: "pass" };
    const { shape, results, unclaimed, missing } = this.entries[position];
    if (missing === 0) return { do: "pass", results };
    const count = Math.ceil((CLAIM_COST * shape.tasks) / shape.cost);
    return { do: "tasks", indices: unclaimed.splice(-Math.max(1, count)).reverse() };
  }

  /** False if the log has grown too large. */
  record(position: number, indices: readonly number[], results: readonly Float64Array[]): boolean {
    const entry = this.entries[position];
    indices.forEach((task, index) => {
      entry.results[task] = results[index];
      this.bytes += BYTES_A_RESULT + results[index].byteLength;
    });
    entry.missing -= indices.length;
    return this.bytes <= MOST_BYTES;
  }

  /** Takes back the tasks of a replica that has gone. */
  release(position: number, indices: readonly number[]): void {
    for (const task of indices) this.entries[position]?.unclaimed.push(task);
  }

  /** From now on a replica runs every batch by itself. */
  close(): void {
    this.closed = true;
    this.entries = [];
  }
}
