import { callIn } from "./calls";
import { useHost } from "./host";
import { choose, field, openPane, openTab, press, see } from "./pane-driver";

const host = useHost();
const KEY = "orthant.settings";
const SAVE = "Save and recalculate";

const savedText = (page) => page.evaluate((key) => window.excel.savedSettings()[key], KEY);

async function openSettings(options?) {
  const page = await openPane(host, options);
  await openTab(page, "Settings");
  return page;
}

test("saving recalculates the cells, survives a reload, and is undone by Reset", async () => {
  const page = await openSettings();
  const method = async () => (await page.evaluate(() => window.excel.read("A1")))[0][3];
  await page.evaluate(() => window.excel.enter("A1", "QMCINT", "x1*x2", 0, 1, null, "dim=2; output=full"));
  expect(await method()).not.toMatch(/halton/);
  await page.getByRole("radio", { name: "Draft" }).check();
  await choose(page, "Generator", "Halton");
  await choose(page, "Randomization", "Owen scrambling");
  await field(page, "Seed").fill("7");
  await page.keyboard.press("Enter");
  await see(page, "Saved in this workbook");
  expect(await method()).toMatch(/halton/);
  expect(JSON.parse(await savedText(page))).toEqual({
    format: 1,
    settings: { reltol: 0.01, generator: "halton", randomize: "owen", seed: 7 },
  });

  await page.reload();
  await openTab(page, "Settings");
  expect(await field(page, "Seed").inputValue()).toBe("7");
  expect(await page.getByRole("radio", { name: "Draft" }).isChecked()).toBe(true);
  await press(page, "Reset");
  await press(page, SAVE);
  await see(page, "Saved in this workbook");
  expect(JSON.parse(await savedText(page)).settings).toEqual({});
  expect(page.problems).toEqual([]);
});

test("a bad value is pointed out as it is typed, and cannot be saved", async () => {
  const page = await openSettings();
  await field(page, "Confidence").fill("99");
  await see(page, /Must be from 0.5 to 0.999999/);
  expect(await page.getByRole("button", { name: SAVE }).isDisabled()).toBe(true);
  await page.keyboard.press("Enter");
  expect(await savedText(page)).toBeUndefined();
});

test("the scatter plot follows the fields before they are saved", async () => {
  const page = await openSettings();
  await choose(page, "Generator", "Halton");
  await choose(page, "Randomization", "None");
  const point = page
    .getByRole("img", { name: /Halton/ })
    .locator("circle")
    .nth(1);
  expect(Number(await point.getAttribute("cx"))).toBe(1 / 2);
  expect(Number(await point.getAttribute("cy"))).toBeCloseTo(1 - 1 / 3, 9);
});

test("a failed save is reported, what was typed stays, and cells keep what was saved", async () => {
  const before = '{"format":1,"settings":{"seed":3}}';
  const page = await openSettings({ settings: { [KEY]: before } });
  await page.evaluate(() => (window.excel.savesFail = true));
  await field(page, "Seed").fill("7");
  await press(page, SAVE);
  await see(page, /The settings were not saved/);
  expect(await field(page, "Seed").inputValue()).toBe("7");
  expect(await page.evaluate(() => window.excel.calculations)).toEqual([]);
  expect(await savedText(page)).toBe(before);
  const draw = (options) => callIn(page, ["QMCPOINTS", 1, 1, options]);
  expect(await draw(null)).toEqual(await draw("seed=3"));
  expect(await draw(null)).not.toEqual(await draw("seed=7"));
});

test("what a co-author saved unannounced is shown before a save, and kept", async () => {
  const page = await openSettings();
  await field(page, "Seed").fill("7");
  await page.evaluate((key) => excel.saveSettings({ [key]: '{"format":1,"settings":{"reltol":0.02}}' }), KEY);
  await press(page, SAVE);
  await see(page, "The settings were just changed elsewhere");
  expect(await field(page, "Relative tolerance").inputValue()).toBe("0.02");
  await press(page, SAVE);
  await see(page, "Saved in this workbook");
  expect(JSON.parse(await savedText(page)).settings).toEqual({ reltol: 0.02, seed: 7 });
});

test.each(["{damaged", '{"format":2,"settings":{}}'])(
  "the settings %s are replaced only with consent",
  async (text) => {
    const page = await openPane(host, { settings: { [KEY]: text } });
    await see(page, "The saved settings cannot be read");
    await openTab(page, "Settings");
    await see(page, text);
    await field(page, "Seed").fill("7");
    await page.keyboard.press("Enter");
    expect(await savedText(page)).toBe(text);
    await page.getByRole("checkbox", { name: "Replace them when I save" }).check();
    await press(page, SAVE);
    await see(page, "Saved in this workbook");
    expect(JSON.parse(await savedText(page)).settings).toEqual({ seed: 7 });
  },
);

test("without Excel, settings are kept in the browser", async () => {
  const page = await host.openPage();
  await openTab(page, "Settings");
  await page.getByRole("radio", { name: "Precise" }).check();
  await press(page, "Save");
  await see(page, "Saved in this browser.");
  await page.reload();
  await openTab(page, "Settings");
  expect(await field(page, "Relative tolerance").inputValue()).toBe("1e-5");
});
