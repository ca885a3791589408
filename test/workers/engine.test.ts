import { call } from "../../src/cells";
import { createEngine } from "../../src/workers/engine";
import { Runner } from "../../src/workers/runner";
import { expectClose } from "../support/close";

// Only the pool's clock is stopped: it would keep the process alive until the threads retired.
beforeEach(() => jest.spyOn(globalThis, "setInterval").mockReturnValue(0));
afterEach(() => jest.restoreAllMocks());

function engineWith(workers) {
  const started = [];
  const connect = (onMessage) => {
    const runner = new Runner({ sliceMilliseconds: 2 });
    setImmediate(onMessage, "ready");
    const obey = (order) => {
      if (order.do === "start") started.push(JSON.parse(order.text).name);
      const report = runner.obey(order);
      if (report) onMessage(report);
    };
    return { send: (order) => setImmediate(obey, order), close() {} };
  };
  const engine = createEngine({ workers, connect });
  function run(request, caller = {}) {
    let handle;
    const outcome = new Promise((onOutcome) => (handle = engine.run(request, { ...caller, onOutcome })));
    return { outcome, result: outcome.then(({ rows }) => rows), cancel: () => handle.cancel() };
  }
  return { engine: { ...engine, run }, started };
}

const QUICK = { name: "QMCINT", args: ["x1*x2", 0, 1, null, "dim=2"] };
const endless = (seed) => ({
  name: "QMCINT",
  args: ["x1>x2", 0, 1, null, `dim=2; generator=random; abstol=1e-12; maxevals=1e12; seed=${seed}`],
});
const failureOf = async ({ outcome }) => (await outcome).error;
const CANCELLED = { code: "#N/A", message: expect.stringMatching(/^Cancelled/) };

function until(engine, isReached) {
  return new Promise((resolve) => {
    const unsubscribe = engine.subscribe(() => isReached(engine.activity()) && resolve(unsubscribe()));
  });
}

test("a closed form needs no thread, unless its input is large", async () => {
  const { engine, started } = engineWith(1);
  expectClose((await engine.run({ name: "orth.bvn", args: [0, 0, 0.5] }).result)[0][0], 1 / 3, { abs: 1e-15 });
  expect(started).toEqual([]);
  const column = Array.from({ length: 30_000 }, () => [0]);
  expect(await engine.run({ name: "BVN", args: [column, 0, 0.5] }).result).toHaveLength(30_000);
  expect(started).toEqual(["BVN"]);
});

test("a small closed form is answered before a long one that came first", async () => {
  // Each look at the clock takes 5 ms, so that the long one needs many slices on any machine.
  let now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => (now += 5));
  const { engine } = engineWith(1);
  const row = Array.from({ length: 300 }, (_, i) => -5 - i / 100);
  const long = engine.run({ name: "BVN", args: [[row], row.map((x) => [x]), -0.5] });
  await engine.run({ name: "BVN", args: [0, 0, 0] }).result;
  long.cancel();
  expect(await failureOf(long)).toEqual(CANCELLED);
});

test.each([
  [{ name: "BVM", args: [] }, /Did you mean BVN/],
  [{ name: "BVN", args: [0, 0, 2] }, /^rho/],
  [{ name: "QMCINT", args: ["2x", 0, 1] }, /^f/],
])("bad input keeps its code and message: %j", async (request, message) => {
  const failure = await failureOf(engineWith(1).engine.run(request));
  expect(failure).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});

test("one question is worked out once, whether asked together or later, and again for other settings", async () => {
  const { engine, started } = engineWith(1);
  const [first, second] = await Promise.all([engine.run(QUICK).result, engine.run(QUICK).result]);
  expect([second, await engine.run(QUICK).result]).toEqual([first, first]);
  expect(started).toHaveLength(1);
  expect(await engine.run({ ...QUICK, settings: { seed: 2 } }).result).not.toEqual(first);
});

test("a call that listens for progress is worked out afresh", async () => {
  const { engine } = engineWith(1);
  await engine.run(QUICK).result;
  const heard = [];
  const [[value]] = await engine.run(QUICK, { onProgress: (progress) => heard.push(progress) }).result;
  expect(heard.length).toBeGreaterThan(1);
  expect(heard.at(-1).value).toBe(value);
});

test("a flood of quick calls gives each its own answer or error", async () => {
  const { engine, started } = engineWith(2);
  const argsAt = (i) => ["none", [[i / 100, 1, 2]], i % 50 === 49 ? 2 : 0.3];
  const outcomes = await Promise.all(
    Array.from({ length: 300 }, (_, i) => engine.run({ name: "MVNDIST", args: argsAt(i) }).outcome),
  );
  expect(started.length).toBeLessThan(300);
  for (const [i, outcome] of outcomes.entries()) {
    if (i % 50 === 49) expect(outcome.error.message).toMatch(/^cov/);
    else expect(outcome.rows).toEqual(await call("MVNDIST", ...argsAt(i)));
  }
});

test("a shared calculation stops only when its last caller cancels", async () => {
  const { engine } = engineWith(1);
  const runs = [engine.run(endless(1)), engine.run(endless(1))];
  await until(engine, ({ running }) => running.length === 1);
  for (const [index, run] of runs.entries()) {
    run.cancel();
    expect(await failureOf(run)).toEqual(CANCELLED);
    expect(engine.activity().running).toHaveLength(1 - index);
  }
});

test("lists activity and cancels one calculation or all", async () => {
  const { engine } = engineWith(1);
  const failures = Array.from({ length: 60 }, (_, i) => failureOf(engine.run(endless(i), { label: `A${i}` })));
  await until(engine, ({ running, queuedCount }) => running[0]?.progress && running.length + queuedCount === 60);
  const { running, queued } = engine.activity();
  expect(engine.activity()).toBe(engine.activity());
  expect(running[0]).toMatchObject({ name: "QMCINT", label: "A0", threads: 1 });
  expect(queued).toHaveLength(50);
  engine.cancel(running[0].id);
  expect(await failures[0]).toEqual(CANCELLED);
  engine.cancelAll();
  expect(await Promise.all(failures)).toEqual(new Array(60).fill(CANCELLED));
  expect(engine.activity()).toEqual({ running: [], queued: [], queuedCount: 0 });
});

test("cancelling all reaches a call that is still being read, and spares those made afterwards", async () => {
  const { engine } = engineWith(1);
  const large = { name: "QMCMEAN", args: [Array.from({ length: 16_000 }, () => [1]), 16] };
  const unread = engine.run(large);
  expect(engine.activity().queuedCount).toBe(0);
  engine.cancelAll();
  const later = engine.run(large);
  expect(await failureOf(unread)).toEqual(CANCELLED);
  expect((await later.result)[0][0]).toBe(1);
});

test("a question asked again while thousands are being cancelled is answered", async () => {
  const { engine } = engineWith(1);
  const failures = Array.from({ length: 2000 }, (_, i) => failureOf(engine.run(endless(i))));
  await until(engine, ({ running, queuedCount }) => running.length + queuedCount === 2000);
  const first = engine.run(QUICK);
  engine.cancelAll();
  const again = engine.run(QUICK);
  expect(await Promise.all([...failures, failureOf(first)])).toEqual(new Array(2001).fill(CANCELLED));
  expectClose((await again.result)[0][0], 1 / 4, { rel: 1e-4 });
});

test("a batch shared between threads gives the bits that one thread gives", async () => {
  const args = ["EXP(-SUMSQ(x))", 0, 1, null, "dim=8; abstol=1e-12; maxevals=1e6; output=full"];
  const { engine, started } = engineWith(3);
  expect(await engine.run({ name: "QMCINT", args }).result).toEqual(await call("QMCINT", ...args));
  expect(started).toHaveLength(3);
});
