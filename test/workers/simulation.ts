// Threads that run made-up calculations on jest's fake clock, so that scheduling is tested without being timed.
import { runBatch } from "../../src/numerics/computation";
import { Job } from "../../src/workers/job";
import { Runner } from "../../src/workers/runner";
import { Scheduler } from "../../src/workers/scheduler";

const START_MILLISECONDS = 50;

export function simulate(workers, { starts = () => true } = {}) {
  const world = { threads: [], work: 0, open: 0, mostOpen: 0, tasksRun: 0, trips: 0 };

  function* spend(milliseconds) {
    for (let i = 0; i < milliseconds; i++) {
      world.work++;
      yield;
    }
  }

  /** Each batch's tasks depend on the total so far, and the total on the order in which they are added. */
  function* calculate({ setUp = 0, batches = 0, tasks = 8, each = 10, failingTask, width = 1, extraBatchOn }, thread) {
    world.mostOpen = Math.max(world.mostOpen, ++world.open);
    try {
      yield* spend(setUp);
      if (extraBatchOn === thread.index)
        yield* runBatch({
          tasks: 3,
          cost: 1e8,
          run: function* () {
            return Float64Array.of(1e9);
          },
        });
      let total = 0.1;
      for (let level = 0; level < batches; level++) {
        const from = total;
        function* run(index) {
          yield* spend(each);
          world.tasksRun++;
          if (index === failingTask) throw new Error(`task ${index}`);
          return new Float64Array(width).fill(Math.sin(from + index) * 10 ** (index % 7));
        }
        for (const [x] of yield* runBatch({ tasks, cost: tasks * each * 1e6, run })) total += x;
        yield { evaluations: level + 1, value: total, error: 0 };
      }
      return { rows: [[total]] };
    } catch ({ message }) {
      return { error: { code: "#VALUE!", message } };
    } finally {
      world.open--;
    }
  }

  const connectAs = (kind) => (onMessage, onFailure) => {
    const thread = { kind, index: world.threads.length, closed: false, silent: false, crash: onFailure };
    world.threads.push(thread);
    const compute = (plan) => {
      if (plan.crashes) setTimeout(onFailure);
      return calculate(plan, thread);
    };
    const runner = new Runner({ sliceMilliseconds: 15, now: () => world.work, compute });
    const start = kind === "page" || starts(thread.index);
    if (start === "throw") throw new Error("No workers here.");
    if (start !== "hang") setTimeout(() => (start ? onMessage("ready") : onFailure()), START_MILLISECONDS);
    return {
      send(order) {
        world.trips++;
        const report = thread.silent ? undefined : runner.obey(order);
        if (report) setTimeout(() => onMessage(report), report.milliseconds);
      },
      close: () => (thread.closed = true),
    };
  };

  const scheduler = new Scheduler({ workers, connect: connectAs("worker"), fallback: connectAs("page") }, () => {});

  function add(plan, isWatched = false) {
    const began = Date.now();
    const record = { progress: [] };
    record.job = new Job(JSON.stringify(plan), {
      isWatched,
      onProgress: (progress) => record.progress.push(progress),
      onEnd: (outcome, repeatable) => Object.assign(record, { outcome, repeatable, took: Date.now() - began }),
    });
    scheduler.add(record.job);
    return record;
  }

  /** The outcome of a plan run straight through, with no scheduler. */
  function expected(plan) {
    const computation = calculate(plan, { index: -1 });
    for (let step = computation.next(); ; step = computation.next()) if (step.done) return step.value;
  }

  return Object.assign(world, { scheduler, add, expected });
}
