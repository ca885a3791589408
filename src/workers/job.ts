import type { Progress } from "../numerics/computation";
import { BatchLog } from "./batch-log";
import type { Outcome, Report, Step } from "./protocol";

/** Characters. A longer request costs more to read than to send. */
const LONGEST_BUNDLED_TEXT = 4000;

export interface JobListener {
  /** Whether someone needs every refinement. Otherwise those of a quick job may go unreported. */
  readonly isWatched?: boolean;
  onProgress(progress: Progress): void;
  /** `repeatable` is false when the outcome is an accident of this run and not the answer to the request. */
  onEnd(outcome: Outcome, repeatable: boolean): void;
}

/** One calculation for the threads. It may be started, abandoned and shared any number of times. */
export class Job {
  readonly log = new BatchLog();
  readonly replicas = new Set<Replica>();
  milliseconds = 0;
  progress?: Progress;
  /** The refinements passed on so far. Every replica makes the same ones. */
  refinements = 0;
  failedTrials = 0;
  crashes = 0;
  ended = false;
  /** Whether it may go to a thread together with others. Not once it has been started. */
  mayBeBundled: boolean;

  constructor(
    public text: string,
    readonly listener: JobListener,
  ) {
    this.mayBeBundled = !listener.isWatched && text.length <= LONGEST_BUNDLED_TEXT;
  }
}

let replicasMade = 0;

/** The scheduler's record of one thread's copy of a job. */
export class Replica {
  readonly id = ++replicasMade;
  milliseconds = 0;
  private state: "new" | "running" | "atBatch" = "new";
  private batchesPassed = 0;
  private refinements = 0;
  private claim: readonly number[] = [];

  constructor(readonly job: Job) {
    job.replicas.add(this);
    job.mayBeBundled = false;
  }

  /** Another thread has the same job, which would go on without this one. */
  get isSpare(): boolean {
    return this.job.replicas.size > 1;
  }

  get hasStep(): boolean {
    return this.state !== "atBatch" || this.job.log.hasStep(this.batchesPassed);
  }

  takeStep(): Step {
    const { state } = this;
    this.state = "running";
    if (state === "new") return { do: "start", text: this.job.text };
    if (state === "running") return { do: "continue" };
    const step = this.job.log.takeStep(this.batchesPassed);
    if (step.do === "tasks") this.claim = step.indices;
    else this.batchesPassed++;
    return step;
  }

  /** False if the job can no longer be shared: a task threw, the replicas disagree, or the results are too large. */
  absorb({ stop, milliseconds, progress }: Report): boolean {
    const { job, claim } = this;
    this.milliseconds += milliseconds;
    job.milliseconds += milliseconds;
    for (const refinement of progress) {
      if (++this.refinements <= job.refinements) continue;
      job.refinements++;
      job.progress = refinement;
      job.listener.onProgress(refinement);
    }
    if (job.ended || stop.at === "pause" || stop.at === "end") return true;
    this.state = "atBatch";
    this.claim = [];
    if (stop.at === "batch") return job.log.meet(this.batchesPassed, stop.shape);
    return stop.results !== undefined && job.log.record(this.batchesPassed, claim, stop.results);
  }

  leave(): void {
    this.job.replicas.delete(this);
    this.job.log.release(this.batchesPassed, this.claim);
  }
}
