import { CANCELLED, type Call } from "./call";
import type { Activity, Calculation } from "./engine-types";
import { forEachInTurns } from "./in-turns";
import { Job } from "./job";
import type { PoolOptions } from "./pool";
import { ResultCache } from "./result-cache";
import { Scheduler } from "./scheduler";

const MOST_LISTED = 50;

interface Entry {
  readonly id: number;
  readonly name: string;
  readonly calls: Set<Call>;
}

/** The calls that go to threads. Those that ask the same question share a job, and answers are remembered. */
export class Calculations {
  private readonly scheduler: Scheduler;
  private readonly cache = new ResultCache();
  private readonly entries = new Map<Job, Entry>();
  private readonly joinable = new Map<string, Job>();
  private lastId = 0;

  constructor(options: PoolOptions, onChange: () => void) {
    this.scheduler = new Scheduler(options, onChange);
  }

  answer(call: Call, name: string, text: string): void {
    const mustBeFresh = call.caller.onProgress !== undefined;
    const remembered = mustBeFresh ? undefined : this.cache.get(text);
    if (remembered) return call.settle(remembered);
    const joined = mustBeFresh ? undefined : this.joinable.get(text);
    const job = joined ?? this.createJob(name, text, mustBeFresh);
    const { calls } = this.entries.get(job) as Entry;
    calls.add(call);
    call.onCancel = () => {
      calls.delete(call);
      if (calls.size === 0) this.scheduler.cancel(job, CANCELLED);
    };
    if (!joined) this.scheduler.add(job);
  }

  cancel(isChosen: (id: number) => boolean): void {
    const chosen = [...this.entries].filter(([, { id }]) => isChosen(id)).map(([job]) => job);
    // A call made before a job's turn comes must not join it, and be cancelled with it.
    for (const job of chosen) this.closeToOthers(job);
    // The waiting ones go first, or each would be started as the one before it made room.
    chosen.sort((a, b) => a.replicas.size - b.replicas.size);
    forEachInTurns(chosen, (job) => this.scheduler.cancel(job, CANCELLED));
  }

  activity(): Activity {
    const running = this.scheduler.runningJobs().map((job) => this.describe(job));
    const queued: Calculation[] = [];
    for (const job of this.entries.keys()) {
      if (queued.length === MOST_LISTED) break;
      if (job.replicas.size === 0) queued.push(this.describe(job));
    }
    return { running: running.sort((a, b) => a.id - b.id), queued, queuedCount: this.entries.size - running.length };
  }

  private closeToOthers(job: Job): void {
    if (this.joinable.get(job.text) === job) this.joinable.delete(job.text);
  }

  private describe(job: Job): Calculation {
    const { id, name, calls } = this.entries.get(job) as Entry;
    const [first] = calls;
    const { replicas, milliseconds, progress } = job;
    return { id, name, label: first?.caller.label, threads: replicas.size, spent: milliseconds, progress };
  }

  private createJob(name: string, text: string, isWatched: boolean): Job {
    const calls = new Set<Call>();
    const job: Job = new Job(text, {
      isWatched,
      onProgress: (progress) => {
        // Put off, so that a listener which throws or cancels does not do so in the middle of a scheduler's turn.
        for (const { caller } of calls) if (caller.onProgress) queueMicrotask(() => caller.onProgress?.(progress));
      },
      onEnd: (outcome, repeatable) => {
        this.entries.delete(job);
        this.closeToOthers(job);
        if (repeatable) this.cache.set(job.text, outcome);
        for (const call of calls) call.settle(outcome);
        calls.clear();
      },
    });
    this.entries.set(job, { id: ++this.lastId, name, calls });
    if (!this.joinable.has(text)) this.joinable.set(text, job);
    return job;
  }
}
