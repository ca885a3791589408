import { Deque } from "./deque";
import type { Job } from "./job";

/** The milliseconds that a job is given on its first and second trial beside a slower one. */
export const TRIALS = [30, 300];

/** Waiting jobs, those least known to be slow first. */
export class JobQueue {
  private readonly byFailedTrials = Array.from({ length: TRIALS.length + 1 }, () => new Deque<Job>());
  private newestNext = false;

  /** Counts cancelled jobs too, until their turn comes. */
  get size(): number {
    return this.byFailedTrials.reduce((total, { size }) => total + size, 0);
  }

  add(job: Job): void {
    this.byFailedTrials[Math.min(job.failedTrials, TRIALS.length)].push(job);
  }

  /** Takes back untried jobs that never ran, to leave again in the same order. */
  restore(jobs: readonly Job[]): void {
    for (const job of [...jobs].reverse()) this.byFailedTrials[0].unshift(job);
    if (jobs.length > 0) this.newestNext = false;
  }

  /** The next untried jobs, up to the first that must travel alone. */
  takeForBundle(most: number): Job[] {
    const jobs: Job[] = [];
    while (jobs.length < most) {
      const job = this.take(TRIALS[0]);
      if (!job?.mayBeBundled) {
        if (job) this.restore([job]);
        break;
      }
      jobs.push(job);
    }
    return jobs;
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
