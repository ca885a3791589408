import { cellCaller } from "../../src/addin/cell-calls";
import { createSettingsStore } from "../../src/addin/settings-store";
import { Call } from "../../src/workers/call";

function setUp() {
  let saved = null;
  const nothing = async () => {};
  const write = async (text) => void (saved = text);
  const store = createSettingsStore({ read: () => saved, write, refresh: nothing, recalculate: nothing });
  const runs = [];
  const run = (request) => runs[runs.push(Object.assign(new Call({}), { request })) - 1];
  return { store, runs, callCell: cellCaller({ run }, store) };
}

test("a call under way when the settings change starts again under the new ones", async () => {
  const { store, runs, callCell } = setUp();
  const call = callCell("QMCINT", []);
  await store.save({ seed: 2 });
  expect(runs.map(({ request, isSettled }) => [request.settings, isSettled])).toEqual([
    [{}, true],
    [{ seed: 2 }, false],
  ]);
  runs[1].settle({ rows: [["fresh"]] });
  expect(await call.result).toEqual([["fresh"]]);
});

test("Excel's cancellation reaches the run that replaced the first", async () => {
  const { store, runs, callCell } = setUp();
  const call = callCell("QMCINT", []);
  await store.save({ seed: 2 });
  call.cancel();
  await expect(call.result).rejects.toThrow("Cancelled");
  expect(runs).toHaveLength(2);
});

test("saving the same settings disturbs nothing", async () => {
  const { store, runs, callCell } = setUp();
  callCell("QMCINT", []);
  await store.save({});
  expect(runs.map(({ isSettled }) => isSettled)).toEqual([false]);
});
