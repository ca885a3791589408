// Whether the waiting jobs are worth another thread, which takes a tenth of a second to start and some 30 MB.
import type { Lane } from "./lane";

/** The work that each thread may have ahead of it. office.js sends results no more often than this. */
const MILLISECONDS_A_THREAD = 500;
/** A job that has run this long may run for ever. */
const LONG_MILLISECONDS = 100;
const WEIGHT_OF_THE_LATEST = 0.2;

export class Workload {
  private typicalMilliseconds = 0;

  noteEnded(milliseconds: number): void {
    this.typicalMilliseconds += WEIGHT_OF_THE_LATEST * (milliseconds - this.typicalMilliseconds);
  }

  outgrows(lanes: ReadonlyMap<unknown, Lane>, waiting: number): boolean {
    if (waiting === 0) return false;
    if (waiting * this.typicalMilliseconds >= lanes.size * MILLISECONDS_A_THREAD) return true;
    return [...lanes.values()].some(
      ({ thread, replicas }) => thread.isLate || replicas[0]?.milliseconds >= LONG_MILLISECONDS,
    );
  }
}
