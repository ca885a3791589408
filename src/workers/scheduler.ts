// Decides what each thread does next. A job's length is unknown until it has run, so:
//  - an empty thread takes the next job and keeps it to the end;
//  - while its jobs prove quick it takes a bundle of them at a time, since each trip waits for the busy page;
//  - a thread whose jobs have proved slow also gives waiting ones a short trial, so a quick job is never stuck behind
//    slow ones. A job that outlasts its trial is put back, which bounds the paused work that a thread holds;
//  - a thread with nothing to do joins a job that has a batch to share.
import { type Job, Replica } from "./job";
import { JobQueue, TRIALS } from "./job-queue";
import { Lane } from "./lane";
import { Pool, type PoolOptions, type Thread } from "./pool";
import { type BundleReport, type Outcome, QUICK_MILLISECONDS, type Report } from "./protocol";
import { Workload } from "./workload";

/** A trial is given only beside jobs that have run this many times as long, so about a quarter is wasted at worst. */
const AGE_TO_TRIAL = 4;
const MOST_CRASHES = 3;
const MOST_BUNDLED = 100;

const CRASHED: Outcome = {
  error: {
    code: "#N/A",
    message: "This calculation stopped its worker three times. Lower maxevals or the problem's size, and recalculate.",
  },
};

export class Scheduler {
  private readonly queue = new JobQueue();
  private readonly lanes = new Map<Thread, Lane>();
  private readonly workload = new Workload();
  private readonly pool: Pool;

  constructor(
    options: PoolOptions,
    private readonly onChange: () => void,
  ) {
    this.pool = new Pool(options, {
      onReady: (thread) => {
        this.lanes.set(thread, new Lane(thread));
        this.dispatch();
      },
      onReport: (thread, report) => {
        const lane = this.lanes.get(thread) as Lane;
        if ("outcomes" in report) this.absorbBundle(lane, report);
        else this.absorb(lane, report);
        this.dispatch();
      },
      onLoss: (thread) => {
        this.abandon(thread);
        this.dispatch();
      },
      onDelay: () => this.dispatch(),
      holdsWork: (thread) => Boolean(this.lanes.get(thread)?.replicas.length),
    });
  }

  add(job: Job): void {
    this.queue.add(job);
    this.dispatch();
  }

  /** Ends a job at once with the outcome given. */
  cancel(job: Job, outcome: Outcome): void {
    this.end(job, outcome, false);
    this.dispatch();
  }

  runningJobs(): Job[] {
    return [...new Set([...this.lanes.values()].flatMap(({ replicas }) => replicas.map(({ job }) => job)))];
  }

  private dispatch(): void {
    const free = [...this.lanes.values()].filter(({ thread }) => thread.state === "free");
    const emptyLast = free.sort((a, b) => b.replicas.length - a.replicas.length);
    for (const lane of [...emptyLast].reverse()) this.admit(lane);
    for (const lane of emptyLast) {
      if (lane.bundle.length > 0) continue;
      // Only now is it known which tasks the threads already on a job have left.
      const wanting = lane.replicas.length === 0 ? this.jobWantingHelp() : undefined;
      if (wanting) lane.replicas.push(new Replica(wanting));
      lane.orderSlice();
    }
    if (this.workload.outgrows(this.lanes, this.queue.size) || this.jobWantingHelp()) this.pool.grow();
    this.onChange();
  }

  private admit(lane: Lane): void {
    const job = this.queue.take(lane.youngestAge / AGE_TO_TRIAL);
    if (!job) return;
    const mayBundle = job.mayBeBundled && lane.replicas.length === 0;
    const others = mayBundle ? this.queue.takeForBundle(Math.min(lane.quickStreak, MOST_BUNDLED) - 1) : [];
    if (others.length > 0) lane.orderBundle([job, ...others]);
    else lane.replicas.push(new Replica(job));
  }

  private jobWantingHelp(): Job | undefined {
    const wanting = this.runningJobs().filter(({ log }) => log.wantsHelp);
    return wanting.sort((a, b) => a.replicas.size - b.replicas.size)[0];
  }

  private absorb(lane: Lane, report: Report): void {
    const replica = lane.endSlice(report.milliseconds);
    if (!replica) return;
    const { job } = replica;
    if (!replica.absorb(report)) {
      job.log.close();
      this.removeReplicas(job, replica);
    }
    const wasQuick = report.stop.at === "end" && replica.milliseconds <= QUICK_MILLISECONDS;
    lane.quickStreak = wasQuick ? lane.quickStreak + 1 : 0;
    if (report.stop.at === "end") {
      this.workload.noteEnded(job.milliseconds);
      this.end(job, report.stop.outcome, true);
    } else if (!job.ended && replica.milliseconds > (TRIALS[job.failedTrials] ?? 0)) this.endTrial(lane, replica);
  }

  private absorbBundle(lane: Lane, { outcomes, isNextSlow, milliseconds }: BundleReport): void {
    const jobs = lane.bundle;
    lane.bundle = [];
    lane.quickStreak = isNextSlow ? 0 : lane.quickStreak + outcomes.length;
    if (isNextSlow) jobs[outcomes.length].mayBeBundled = false;
    outcomes.forEach((outcome, index) => {
      this.workload.noteEnded(milliseconds / outcomes.length);
      this.end(jobs[index], outcome, true);
    });
    this.queue.restore(jobs.slice(outcomes.length));
  }

  /** A newcomer that has proved slow displaces older replicas that are only helping, and otherwise gives way. */
  private endTrial(lane: Lane, replica: Replica): void {
    for (const older of lane.replicas.slice(0, lane.replicas.indexOf(replica))) if (older.isSpare) lane.remove(older);
    if (lane.replicas[0] === replica) return;
    replica.job.failedTrials++;
    this.putBack(lane, replica);
  }

  private putBack(lane: Lane, replica: Replica): void {
    lane.remove(replica);
    if (replica.job.replicas.size === 0) this.queue.add(replica.job);
  }

  private abandon(thread: Thread): void {
    const lane = this.lanes.get(thread);
    if (!lane) return;
    // If one of a bundle was to blame, it is found out when they go one at a time.
    for (const job of lane.bundle) job.mayBeBundled = false;
    this.queue.restore(lane.bundle);
    const suspect = lane.endSlice(0)?.job;
    if (suspect && ++suspect.crashes >= MOST_CRASHES) this.end(suspect, CRASHED, false);
    for (const replica of [...lane.replicas]) this.putBack(lane, replica);
    this.lanes.delete(thread);
  }

  private removeReplicas(job: Job, except?: Replica): void {
    for (const lane of this.lanes.values()) {
      const replica = lane.replicas.find((held) => held.job === job);
      if (replica && replica !== except) lane.remove(replica);
    }
  }

  private end(job: Job, outcome: Outcome, repeatable: boolean): void {
    if (job.ended) return;
    job.ended = true;
    this.removeReplicas(job);
    job.listener.onEnd(outcome, repeatable);
    // A cancelled job stays in the queue until its turn, and should hold nothing meanwhile.
    job.text = "";
    job.log.close();
  }
}
