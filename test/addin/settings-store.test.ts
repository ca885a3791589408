import { excelStorage } from "../../src/addin/excel-storage";
import { createSettingsStore } from "../../src/addin/settings-store";
import format1 from "../fixtures/settings/format-1.json";

const seeded = (seed) => `{"format":1,"settings":{"seed":${seed}}}`;

/** Office's settings: a copy in memory, which only saveAsync and refreshAsync tie to the file. */
function openWorkbook(saved) {
  const workbook = { file: saved === undefined ? {} : { [format1.key]: saved }, recalculations: 0, notices: 0 };
  let copy = { ...workbook.file };
  const later = (fault, work) => (callback) =>
    setImmediate(() => {
      if (!workbook[fault]) work();
      callback(workbook[fault] ? { status: "failed", error: { message: "No access." } } : { status: "succeeded" });
    });
  const settings = {
    get: (key) => copy[key],
    set: (key, value) => (copy[key] = value),
    remove: (key) => delete copy[key],
    saveAsync: later("savesFail", () => (workbook.file = { ...copy })),
    refreshAsync: later("refreshesFail", () => (copy = workbook.refreshesWipe ? {} : { ...workbook.file })),
  };
  globalThis.Office = { context: { document: { settings } }, AsyncResultStatus: { Failed: "failed" } };
  globalThis.Excel = {
    CalculationType: { full: "Full" },
    run: (work) =>
      work({
        workbook: { application: { calculate: () => workbook.recalculations++ } },
        sync: async () => workbook.isEditing && Promise.reject(new Error("A cell is being edited.")),
      }),
  };
  const store = createSettingsStore(excelStorage());
  store.subscribe(() => workbook.notices++);
  return [store, workbook];
}

test("saving writes the workbook, tells listeners and recalculates", async () => {
  const [store, workbook] = openWorkbook();
  await store.save(format1.settings);
  expect(workbook).toMatchObject({ file: { [format1.key]: format1.saved }, recalculations: 1, notices: 1 });
  expect(store.state()).toEqual({ status: "ok", settings: format1.settings });
});

test("saves land in the order they were asked for", async () => {
  const [store, workbook] = openWorkbook();
  await Promise.all([1, 2, 3].map((seed) => store.save({ seed })));
  expect([workbook.file[format1.key], store.state().settings]).toEqual([seeded(3), { seed: 3 }]);
});

test("bad settings are refused by name", async () => {
  const [store, workbook] = openWorkbook();
  await expect(store.save({ confidence: 99 })).rejects.toThrow(/^confidence/);
  expect(workbook.file).toEqual({});
});

test.each([
  [undefined, {}],
  [seeded(1), { seed: 1 }],
])("after a failed save, what was saved before still applies: %s", async (saved, settings) => {
  const [store, workbook] = openWorkbook(saved);
  Object.assign(workbook, { savesFail: true, refreshesFail: true });
  await expect(store.save({ seed: 2 })).rejects.toThrow("The settings were not saved (No access)");
  await store.reload();
  expect(store.state().settings).toEqual(settings);
  expect(workbook).toMatchObject({ recalculations: 0, notices: 0 });
  workbook.savesFail = false;
  await store.save({ seed: 2 });
  expect(workbook.file[format1.key]).toBe(seeded(2));
});

test("a failed recalculation is reported, and the save stands", async () => {
  const [store, workbook] = openWorkbook();
  workbook.isEditing = true;
  await expect(store.save({ seed: 2 })).rejects.toThrow(/saved, but .* Press Ctrl\+Alt\+F9/);
  expect(store.state().settings).toEqual({ seed: 2 });
});

test.each(["{broken", '{"format":2}'])("%s is replaced only with consent", async (saved) => {
  const [store, workbook] = openWorkbook(saved);
  await expect(store.save({ seed: 2 })).rejects.toThrow("not replaced");
  expect(workbook.file[format1.key]).toBe(saved);
  await store.save({ seed: 2 }, { overwrite: true });
  expect([workbook.file[format1.key], store.state().status]).toEqual([seeded(2), "ok"]);
});

test("newer settings that a co-author saved meanwhile are not overwritten", async () => {
  const [store, workbook] = openWorkbook(seeded(1));
  workbook.file[format1.key] = '{"format":2}';
  await expect(store.save({ seed: 2 })).rejects.toThrow("newer");
  expect([workbook.file[format1.key], store.state().status]).toEqual(['{"format":2}', "newer"]);
});

test("consent to replace damaged settings does not reach those that a co-author saved meanwhile", async () => {
  const [store, workbook] = openWorkbook("{broken");
  workbook.file[format1.key] = seeded(5);
  await expect(store.save({ seed: 2 }, { overwrite: true })).rejects.toThrow("changed elsewhere");
  expect([workbook.file[format1.key], store.state().settings]).toEqual([seeded(5), { seed: 5 }]);
  expect(workbook.recalculations).toBe(1);
});

test("reloading recalculates only if a co-author changed something", async () => {
  const [store, workbook] = openWorkbook(seeded(1));
  const before = store.state();
  await store.reload();
  expect(store.state()).toBe(before);
  workbook.file[format1.key] = seeded(5);
  await store.reload();
  expect([store.state().settings, workbook.recalculations]).toEqual([{ seed: 5 }, 1]);
});

test("a refresh that comes back empty loses nothing", async () => {
  const [store, workbook] = openWorkbook(seeded(1));
  workbook.refreshesWipe = true;
  await store.reload();
  expect(store.state().settings).toEqual({ seed: 1 });
});
