import axe from "axe-core";
import { useHost } from "./host";
import { enterFormula, field, openFunction, openPane, openTab, press, see, startEndlessCells } from "./pane-driver";

const host = useHost();
const viewport = { width: 320, height: 640 };
// Each test audits six views.
jest.setTimeout(180_000);

const LOOKS = [
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["high contrast", { colorScheme: "dark", forcedColors: "active" }],
];

/** No finding of axe's, and nothing wider than the narrowest pane. */
async function check(page, view) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  // A colour caught part of the way through a transition has no contrast to speak of.
  await page.waitForFunction(() => !document.getAnimations().some((animation) => animation instanceof CSSTransition));
  const { violations } = await page.evaluate(() => window.axe.run());
  const findings = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect({ view, findings, width }).toEqual({ view, findings: [], width: viewport.width });
}

test.each(LOOKS)("every view in Excel is accessible and fits 320 px: %s", async (_, look) => {
  const page = await openPane(host, {
    viewport,
    reducedMotion: "reduce",
    workers: 1,
    sheets: { Sheet1: [[1]] },
    ...look,
  });
  expect(
    await page
      .locator(".pane")
      .first()
      .evaluate((pane) => pane.style.colorScheme),
  ).toBe(look.colorScheme);
  await check(page, "list");

  await openFunction(page, "MVNDIST");
  await page.getByText("Details and options").click();
  await press(page, "Use this example");
  await press(page, "Insert formula");
  await see(page, "is not empty");
  await see(page, "Tolerance met");
  await check(page, "form");

  await enterFormula(page, "C1", '=ORTH.QMCINT("EXP(SUM(x))", 0, 1, , "dim=8")', [
    "QMCINT",
    "EXP(SUM(x))",
    0,
    1,
    null,
    "dim=8",
  ]);
  await openTab(page, "Explain");
  await press(page, "Compare the main five");
  await see(page, "Pseudo-random");
  await check(page, "explain");

  await openTab(page, "Examples");
  await press(page, "Add sheet: Asian option");
  await see(page, "Added the sheet");
  await check(page, "examples");

  await openTab(page, "Settings");
  await field(page, "Confidence").fill("99");
  await page.getByRole("img", { name: /Scatter/ }).waitFor();
  await check(page, "settings");

  await startEndlessCells(page, 2);
  await openTab(page, "Activity");
  await see(page, /± .* evaluations,/);
  await check(page, "activity");
});

test.each(LOOKS)("so is the page without Excel: %s", async (_, look) => {
  const page = await host.openPage("index.html", { viewport, reducedMotion: "reduce", ...look });
  await see(page, "Tolerance met");
  await check(page, "value");
  await field(page, "Formula").fill("BVN(0, 0, {0.5;2})");
  await see(page, "must be a correlation");
  await check(page, "error");
});
