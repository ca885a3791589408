import { Deque } from "./deque";
import type { Job } from "./job";

/** The milliseconds that a job is given on its first and second trial beside a slower one. */
export const TRIALS = [30, 300];

/** Waiting jobs, those least known to be slow first. */
export class JobQueue {
  private readonly byFailedTrials = Array.from({ length: TRIALS.length + 1 }, () => new Deque<Job>());
  private newestNext = false;

  get isEmpty(): boolean {
    return this.byFailedTrials.every(({ size }) => size === 0);
  }

  add(job: Job): void {
    this.byFailedTrials[Math.min(job.failedTrials, TRIALS.length)].push(job);
  }

  /** The next job whose trial is no longer than this; with Infinity, any job. */
  take(longestTrial: number): Job | undefined {
    for (const [level, jobs] of this.byFailedTrials.entries()) {
      if ((TRIALS[level] ?? Infinity) > longestTrial) break;
      while (jobs.size > 0) {
        // Untried jobs leave by both ends in turn, so a formula typed during a recalculation does not wait it out.
        const job = level === 0 && this.newestNext ? jobs.pop() : jobs.shift();
        if (job?.ended) continue;
        this.newestNext = !this.newestNext;
        return job;
      }
    }
    return undefined;
  }
}
