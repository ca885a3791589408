import { ORTHANT, callIn } from "./calls";
import { useHost } from "./host";
import { openPane, openTab, press, see, startEndlessCells } from "./pane-driver";

const host = useHost();

test("shows running and queued cells with their progress, and cancels one or all", async () => {
  const page = await openPane(host, { workers: 1 });
  await openTab(page, "Activity");
  await see(page, "Nothing is calculating");
  await startEndlessCells(page, 20);
  await see(page, /^\d+ running, \d+ queued$/);
  await see(page, "Queued");
  await see(page, /± .* after [\d,]+ evaluations/);

  await press(page, "Cancel QMCINT in Sheet1!B2");
  expect(await page.evaluate(() => window.excel.read("Sheet1!B2"))).toEqual({
    error: "#N/A",
    message: expect.stringMatching(/cancel/i),
  });
  expect(await page.evaluate(() => window.excel.busy())).toBe(19);

  await press(page, "Cancel all");
  await see(page, "Nothing is calculating");
  await page.waitForFunction(() => window.excel.busy() === 0);
  expect(page.problems).toEqual([]);
});

test("Cancel all leaves none of 3,000 cells busy, and the next cell is answered", async () => {
  const page = await openPane(host);
  await openTab(page, "Activity");
  await startEndlessCells(page, 3000);
  await see(page, /^And [\d,]+ more\.$/);
  await press(page, "Cancel all");
  await page.waitForFunction(() => window.excel.busy() === 0);
  await see(page, "Nothing is calculating");
  expect(await callIn(page, ORTHANT)).toEqual([[expect.closeTo(1 / 6, 4)]]);
  expect(page.problems).toEqual([]);
});
