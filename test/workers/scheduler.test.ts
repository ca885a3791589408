import fc from "fast-check";
import { CANCELLED } from "../../src/workers/call";
import { simulate } from "./simulation";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const LARGE = { setUp: 20, batches: 4, tasks: 12, each: 50 };
const times = (count, make) => Array.from({ length: count }, make);

describe("waiting jobs", () => {
  test.each([
    ["quick", 2, 200],
    ["middling", 200, 3000],
  ])("a %s job does not wait for the slow ones before it", (_, length, allowed) => {
    const world = simulate(2);
    const slow = times(10, () => world.add({ setUp: 10_000 }));
    jest.advanceTimersByTime(8000);
    const short = world.add({ setUp: length });
    jest.advanceTimersByTime(allowed);
    expect(short.outcome).toBeDefined();
    expect(slow.filter(({ outcome }) => outcome)).toEqual([]);
  });

  test("a job added during a long recalculation does not wait it out", () => {
    const world = simulate(2);
    times(2000, () => world.add({ setUp: 10 }));
    jest.advanceTimersByTime(1000);
    const late = world.add({ setUp: 10 });
    jest.runAllTimers();
    expect(late.took).toBeLessThanOrEqual(40);
  });

  test("a stream of quick jobs and a slow one share a thread equally", () => {
    const world = simulate(1);
    const slow = world.add({ setUp: 2000 });
    jest.advanceTimersByTime(500);
    const quick = times(1000, () => world.add({ setUp: 1 }));
    jest.runAllTimers();
    expect(Math.max(...quick.map(({ took }) => took))).toBeLessThan(2100);
    expect(slow.took).toBeLessThan(3100);
  });

  test.each([20, 130, 200, 400, 1300, 2000])("trials waste under a third of jobs of %i ms", (length) => {
    const world = simulate(2);
    const jobs = times(30, () => world.add({ setUp: length }));
    jest.runAllTimers();
    expect(jobs.every(({ outcome }) => outcome)).toBe(true);
    expect(world.work).toBeLessThan((4 / 3) * 30 * length);
    expect(world.mostOpen).toBeLessThanOrEqual(2 * 3);
  });

  test("1,000 cancellations end their jobs at once and leave nothing open", () => {
    const world = simulate(2);
    for (let i = 0; i < 1000; i++) {
      const record = world.add(LARGE);
      jest.advanceTimersByTime(i % 40);
      world.scheduler.cancel(record.job, CANCELLED);
      expect(record).toMatchObject({ outcome: CANCELLED, repeatable: false });
    }
    expect(world.open).toBe(0);
    const next = world.add({ setUp: 1 });
    jest.advanceTimersByTime(20);
    expect(next.outcome).toEqual({ rows: [[0.1]] });
  });
});

describe("quick jobs", () => {
  const QUICK = { batches: 1, tasks: 1, each: 1 };

  test("travel many to a trip, and start no more threads than they need", () => {
    const world = simulate(8);
    const jobs = times(400, () => world.add(QUICK));
    jest.runAllTimers();
    expect(world.trips).toBeLessThan(40);
    expect(world.threads).toHaveLength(1);
    expect(jobs.map(({ outcome }) => outcome)).toEqual(times(400, () => world.expected(QUICK)));
  });

  test("start more threads when there are seconds of them", () => {
    const world = simulate(8);
    const jobs = times(20_000, () => world.add(QUICK));
    jest.runAllTimers();
    expect(world.threads).toHaveLength(8);
    expect(jobs.every(({ outcome }) => outcome)).toBe(true);
  });

  test("are not held up by a slow one in their midst", () => {
    const world = simulate(1);
    const jobs = times(200, (_, i) => world.add(i === 50 ? { setUp: 10_000 } : QUICK));
    jest.advanceTimersByTime(1000);
    expect(jobs.flatMap(({ outcome }, i) => (outcome ? [] : [i]))).toEqual([50]);
    jest.runAllTimers();
    expect([jobs[50].outcome, world.open]).toEqual([{ rows: [[0.1]] }, 0]);
  });

  test("do not swallow the refinements of one that is watched", () => {
    const world = simulate(1);
    const jobs = times(200, (_, i) => world.add(QUICK, i === 50));
    jest.runAllTimers();
    expect(jobs[50].progress).toHaveLength(1);
  });

  test("outlive one in their midst that kills its worker", () => {
    const world = simulate(1);
    const jobs = times(200, (_, i) => world.add({ ...QUICK, crashes: i === 50 }));
    jest.runAllTimers();
    expect(jobs.flatMap(({ repeatable }, i) => (repeatable ? [] : [i]))).toEqual([50]);
  });
});

describe("one large job", () => {
  test.each([1, 2, 4])("gives the same bits and refinements on %i threads, and keeps them all busy", (workers) => {
    const world = simulate(workers);
    const record = world.add(LARGE);
    jest.runAllTimers();
    expect(world.tasksRun).toBe(4 * 12);
    expect(record.took).toBeLessThan((4 * 12 * 50) / workers + 250);
    expect(record.outcome).toEqual(world.expected(LARGE));
    expect(record.progress.map(({ evaluations }) => evaluations)).toEqual([1, 2, 3, 4]);
  });

  test("gives up a helping thread to a second job", () => {
    const world = simulate(2);
    const first = world.add({ ...LARGE, batches: 20 });
    jest.advanceTimersByTime(500);
    expect(first.job.replicas.size).toBe(2);
    const second = world.add({ setUp: 1000 });
    jest.runAllTimers();
    expect(second.took).toBeLessThan(1100);
    expect(first.outcome).toEqual(world.expected({ ...LARGE, batches: 20 }));
  });

  test.each([
    ["a task throws", { failingTask: 5 }],
    ["its results are too large to keep", { width: 200_000 }],
    ["it has too many tasks to keep track of", { batches: 1, tasks: 100_000, each: 0.001 }],
    ["a helper meets other batches", { extraBatchOn: 1 }],
  ])("still gives the answer of one thread when %s", (_, change) => {
    const world = simulate(3);
    const record = world.add({ ...LARGE, ...change });
    jest.runAllTimers();
    expect(record.outcome).toEqual(world.expected({ ...LARGE, ...change }));
    expect(world.open).toBe(0);
  });
});

describe("faults", () => {
  test.each(["crash", "silence"])("a job outlives its worker's %s", (fault) => {
    const world = simulate(2);
    const record = world.add(LARGE);
    jest.advanceTimersByTime(400);
    if (fault === "crash") world.threads[0].crash();
    else world.threads[0].silent = true;
    jest.advanceTimersByTime(20_000);
    expect(world.threads[0].closed).toBe(true);
    expect(record.outcome).toEqual(world.expected(LARGE));
  });

  test("other jobs do not wait for a silent worker to be given up", () => {
    const world = simulate(2);
    world.add({ setUp: 1 });
    jest.advanceTimersByTime(100);
    world.threads[0].silent = true;
    const [held, other] = [world.add({ setUp: 1 }), world.add({ setUp: 1 })];
    jest.runAllTimers();
    expect(other.took).toBeLessThan(2500);
    expect([held.outcome, other.outcome]).toEqual(times(2, () => ({ rows: [[0.1]] })));
  });

  test("a job that kills every worker gets an error that is not remembered, and others go on", () => {
    const world = simulate(1);
    const [killer, other] = [world.add({ setUp: 100, crashes: true }), world.add(LARGE)];
    jest.runAllTimers();
    expect(killer).toMatchObject({
      outcome: { error: { code: "#N/A", message: expect.stringContaining("worker") } },
      repeatable: false,
    });
    expect(other.outcome).toEqual(world.expected(LARGE));
  });

  test.each([false, "throw", "hang"])("the page's thread takes over when starting a worker gives %s", (start) => {
    const world = simulate(4, { starts: () => start });
    const record = world.add(LARGE);
    jest.runAllTimers();
    expect(world.threads.map(({ kind }) => kind)).toEqual(["worker", "page"]);
    expect(record.outcome).toEqual(world.expected(LARGE));
  });

  test("the workers that did start carry on when another cannot", () => {
    const world = simulate(4, { starts: (index) => index < 2 });
    world.add(LARGE);
    jest.runAllTimers();
    expect(world.threads.map(({ kind }) => kind)).toEqual(["worker", "worker", "worker"]);
  });

  test("idle threads retire, and workers are then tried again", () => {
    const world = simulate(1, { starts: (index) => index > 0 });
    world.add({ setUp: 1 });
    jest.advanceTimersByTime(31_000);
    expect(world.threads[1]).toMatchObject({ kind: "page", closed: true });
    expect(jest.getTimerCount()).toBe(0);
    world.add({ setUp: 1 });
    expect(world.threads[2].kind).toBe("worker");
  });

  test("any mix of jobs, cancellations and crashes ends every job with its own answer", () => {
    const slow = { setUp: fc.nat(400), batches: fc.nat(3), tasks: fc.integer({ min: 1, max: 9 }), each: fc.nat(60) };
    const quick = {
      setUp: fc.nat(2),
      batches: fc.constant(1),
      tasks: fc.integer({ min: 1, max: 9 }),
      each: fc.constant(0),
    };
    const event = fc.record({
      plan: fc.oneof(fc.record(slow), fc.record(quick), fc.record(quick)),
      wait: fc.oneof(fc.nat(200), fc.nat(2)),
      fault: fc.constantFrom("", "", "cancel", "crash"),
      pick: fc.nat(),
    });
    const property = fc.property(
      fc.integer({ min: 1, max: 4 }),
      fc.array(event, { maxLength: 40, size: "max" }),
      (workers, events) => {
        const world = simulate(workers);
        const records = [];
        for (const { plan, wait, fault, pick } of events) {
          records.push(world.add(plan));
          jest.advanceTimersByTime(wait);
          if (fault === "cancel") world.scheduler.cancel(records[pick % records.length].job, CANCELLED);
          if (fault === "crash") world.threads[pick % world.threads.length].crash();
        }
        jest.runAllTimers();
        records.forEach(({ outcome, repeatable }, index) => {
          if (repeatable) expect(outcome).toEqual(world.expected(events[index].plan));
          else expect(outcome.error.message).toMatch(/^Cancelled|three times/);
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
