// A thread's side of the protocol: it holds paused replicas and advances the one it is told to.
import type { Request } from "../cells/evaluate";
import { type Batch, type Computation, type Progress, isBatch } from "../numerics/computation";
import {
  type BundleReport,
  type Order,
  type Outcome,
  QUICK_MILLISECONDS,
  type Report,
  type Step,
  type Stop,
  outcomeOf,
} from "./protocol";

/** Nanoseconds. A cheaper batch is over before messages about it would be. */
const LEAST_SHARED_COST = 5e6;

export interface RunnerOptions {
  readonly sliceMilliseconds: number;
  readonly compute?: (request: Request) => Computation<Outcome>;
  readonly now?: () => number;
}

interface Replica {
  readonly main: Computation<Outcome>;
  batch?: Batch;
  tasks?: Computation<Float64Array[] | undefined>;
}

function* runTasks(batch: Batch, indices: readonly number[]): Computation<Float64Array[] | undefined> {
  const results: Float64Array[] = [];
  try {
    // Copied, because posting a view would send the whole of its buffer.
    for (const index of indices) results.push((yield* batch.run(index)).slice());
    return results;
  } catch {
    // The scheduler has the batch run in place, where the same fault reaches whoever handles it.
    return undefined;
  }
}

export class Runner {
  private readonly replicas = new Map<number, Replica>();
  private readonly options: Required<RunnerOptions>;

  constructor(options: RunnerOptions) {
    this.options = { compute: outcomeOf, now: () => performance.now(), ...options };
  }

  obey(order: Order): Report | BundleReport | undefined {
    if (order.do === "bundle") return this.runBundle(order.texts);
    if (order.do === "drop") return void this.drop(order.replica);
    const { now, sliceMilliseconds } = this.options;
    const start = now();
    const hasTime = (): boolean => now() - start < sliceMilliseconds;
    const progress: Progress[] = [];
    const replica = this.prepare(order.replica, order);
    const stop = replica.tasks
      ? advanceTasks(replica, replica.tasks, hasTime)
      : advanceMain(replica, order.do === "pass" ? order.results : undefined, hasTime, progress);
    if (stop.at === "end") this.replicas.delete(order.replica);
    return { stop, milliseconds: now() - start, progress };
  }

  private runBundle(texts: readonly string[]): BundleReport {
    const { now, sliceMilliseconds } = this.options;
    const start = now();
    const outcomes: Outcome[] = [];
    let outcome: Outcome | undefined;
    do {
      outcome = this.quickOutcome(texts[outcomes.length]);
      if (outcome) outcomes.push(outcome);
    } while (outcome && outcomes.length < texts.length && now() - start < sliceMilliseconds);
    return { outcomes, isNextSlow: !outcome, milliseconds: now() - start };
  }

  /** Gives the request up if it proves slow. */
  private quickOutcome(text: string): Outcome | undefined {
    const { compute, now } = this.options;
    const deadline = now() + QUICK_MILLISECONDS;
    const computation = compute(JSON.parse(text));
    let step = computation.next();
    while (!step.done && now() <= deadline) step = computation.next();
    if (step.done) return step.value;
    computation.return({ rows: [] });
    return undefined;
  }

  private prepare(id: number, step: Step): Replica {
    if (step.do === "start") this.replicas.set(id, { main: this.options.compute(JSON.parse(step.text)) });
    const replica = this.replicas.get(id) as Replica;
    if (step.do === "tasks") replica.tasks = runTasks(replica.batch as Batch, step.indices);
    return replica;
  }

  private drop(id: number): void {
    const replica = this.replicas.get(id);
    this.replicas.delete(id);
    // Runs their `finally` blocks, which give back what they borrowed.
    replica?.tasks?.return(undefined);
    replica?.main.return({ rows: [] });
  }
}

function advanceTasks(replica: Replica, tasks: NonNullable<Replica["tasks"]>, hasTime: () => boolean): Stop {
  let step = tasks.next();
  while (!step.done && hasTime()) step = tasks.next();
  if (!step.done) return { at: "pause" };
  replica.tasks = undefined;
  return { at: "tasks", results: step.value };
}

function advanceMain(
  replica: Replica,
  results: Float64Array[] | undefined,
  hasTime: () => boolean,
  progress: Progress[],
): Stop {
  for (let step = replica.main.next(results); ; step = replica.main.next()) {
    if (step.done) return { at: "end", outcome: step.value };
    const offer = step.value;
    if (isBatch(offer)) {
      if (offer.tasks > 1 && offer.cost >= LEAST_SHARED_COST) {
        replica.batch = offer;
        return { at: "batch", shape: { tasks: offer.tasks, cost: offer.cost } };
      }
    } else if (offer) progress.push({ evaluations: offer.evaluations, value: offer.value, error: offer.error });
    if (!hasTime()) return { at: "pause" };
  }
}
