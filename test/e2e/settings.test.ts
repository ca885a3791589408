// How the workbook's settings reach cells. The task pane's tests cover editing them.
import { ENDLESS, callIn } from "./calls";
import { useHost } from "./host";

const host = useHost();
const holding = (text) => ({ "orthant.settings": text });
const saved = (settings) => holding(JSON.stringify({ format: 1, settings }));
const integral = (options) => ["QMCINT", "x1*x2", 0, 1, null, `dim=2; ${options}`];

test("saved settings apply with the pane closed and after a reload, and an argument beats them", async () => {
  const page = await host.openExcel({ hidden: true, settings: saved({ seed: 7 }) });
  const [plain, seven, eight] = await Promise.all(["", "seed=7", "seed=8"].map((seed) => callIn(page, integral(seed))));
  expect(plain).toEqual(seven);
  expect(plain).not.toEqual(eight);

  await page.evaluate((settings) => excel.saveSettings(settings), saved({ seed: 8 }));
  await page.reload();
  await page.evaluate(() => excel.ready);
  expect(await callIn(page, integral(""))).toEqual(eight);
});

test.each(['{"format":1,"sett', '{"format":2,"settings":{"seed":7}}'])(
  "with %s saved, cells use the defaults and the text is left alone",
  async (text) => {
    const page = await host.openExcel({ settings: holding(text) });
    expect(await callIn(page, integral(""))).toEqual(await callIn(page, integral("seed=1")));
    expect(await page.evaluate(() => excel.savedSettings())).toEqual(holding(text));
  },
);

test("settings that change during a recalculation leave no stale or busy cell", async () => {
  const page = await host.openExcel({ hidden: true, settings: saved({ abstol: 1e-12, maxevals: 1e12 }) });
  const slow = [...ENDLESS.slice(0, -1), "dim=2; generator=random"];
  const done = integral("reltol=1e-3");
  const outcome = await page.evaluate(
    async ([slow, done, settings]) => {
      excel.enter("A1", ...slow);
      excel.enter("A2", ...done);
      // Excel's full recalculation has been seen to skip cells. This call stands for one.
      const skipped = excel.call(...slow);
      await excel.read("A2");
      excel.saveSettings(settings);
      excel.showPane();
      return [await skipped, await excel.read("A1"), await excel.read("A2"), excel.calculations, excel.busy()];
    },
    [slow, done, saved({ abstol: 0.01, seed: 7 })],
  );
  const slowAfter = await callIn(page, slow.with(-1, "dim=2; generator=random; abstol=0.01; seed=7"));
  expect(outcome).toEqual([slowAfter, slowAfter, await callIn(page, integral("reltol=1e-3; seed=7")), ["Full"], 0]);
});

test("settings that change under 3,000 unanswered cells reach every one of them", async () => {
  const page = await host.openExcel({ hidden: true, settings: saved({ abstol: 1e-12, maxevals: 1e12 }) });
  // Endless under the first settings. No cell is entered, so only the add-in's own restart can end them.
  const calls = Array.from({ length: 3000 }, (_, i) => ({
    name: "QMCINT",
    args: ["x1", i, i + 1, null, "generator=random; output=full"],
  }));
  const rows = await page.evaluate(
    async ([calls, settings]) => {
      const started = excel.start(calls);
      await excel.call("MVNDIST", "none", [[0, 0]], 0.5);
      excel.saveSettings(settings);
      excel.showPane();
      return (await Promise.all(started.map(({ result }) => result))).flat();
    },
    [calls, saved({ abstol: 0.1, maxevals: 4096 })],
  );
  expect(rows.map(([value, , , , status]) => [Math.floor(value), status])).toEqual(calls.map((_, i) => [i, "ok"]));
  expect(page.problems).toEqual([]);
});
