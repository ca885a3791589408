import { CellCalls } from "../../src/addin/cell-calls";
import { createSettingsStore } from "../../src/addin/settings-store";
import { CANCELLED, Call } from "../../src/workers/call";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function setUp() {
  let saved = null;
  const nothing = async () => {};
  const write = async (text) => void (saved = text);
  const store = createSettingsStore({ read: () => saved, write, refresh: nothing, recalculate: nothing });
  const runs = [];
  const run = (request, caller) => runs[runs.push(Object.assign(new Call(caller), { request })) - 1];
  const calls = new CellCalls({ run }, store);
  function start() {
    const cell = { name: "QMCINT", args: [], answers: [], answer: (outcome) => cell.answers.push(outcome) };
    calls.start(cell);
    return cell;
  }
  /** Answers cells until the outbox holds one back, and returns that one. */
  function startHeld() {
    for (;;) {
      const cell = start();
      runs.at(-1).settle({ rows: [["held"]] });
      if (cell.answers.length === 0) return cell;
    }
  }
  return { store, runs, calls, start, startHeld };
}

test("a call under way when the settings change starts again under the new ones", async () => {
  const { store, runs, start } = setUp();
  const cell = start();
  await store.save({ seed: 2 });
  expect(runs.map(({ request, isSettled }) => [request.settings, isSettled])).toEqual([
    [{}, true],
    [{ seed: 2 }, false],
  ]);
  runs[1].settle({ rows: [["fresh"]] });
  expect(cell.answers).toEqual([{ rows: [["fresh"]] }]);
});

test("an answer that is held back when the settings change is never shown", async () => {
  const { store, runs, startHeld } = setUp();
  const cell = startHeld();
  await store.save({ seed: 2 });
  jest.runAllTimers();
  expect(cell.answers).toEqual([]);
  runs.at(-1).settle({ rows: [["fresh"]] });
  jest.runAllTimers();
  expect(cell.answers).toEqual([{ rows: [["fresh"]] }]);
});

test("a cell that is cancelled while its answer is held back is answered once", () => {
  const { calls, startHeld } = setUp();
  const cell = startHeld();
  calls.cancel(cell);
  jest.runAllTimers();
  expect(cell.answers).toEqual([CANCELLED]);
});

test("Excel's cancellation reaches the run that replaced the first", async () => {
  const { store, runs, calls, start } = setUp();
  const cell = start();
  await store.save({ seed: 2 });
  calls.cancel(cell);
  expect(cell.answers).toEqual([CANCELLED]);
  expect(runs.map(({ isSettled }) => isSettled)).toEqual([true, true]);
});

test("saving the same settings disturbs nothing", async () => {
  const { store, runs, start } = setUp();
  start();
  await store.save({});
  expect(runs.map(({ isSettled }) => isSettled)).toEqual([false]);
});
