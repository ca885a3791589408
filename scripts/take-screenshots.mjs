// Makes docs/images/pane.png from the built add-in, in the browser tests' stand-in for Excel. Run `npm run build` first.
import { fileURLToPath } from "node:url";
import { startHost } from "../test/e2e/host/index.js";
import { choose, enterFormula, field, openFunction, openPane, openTab, press, see } from "../test/e2e/pane-driver.js";

const PICTURE = fileURLToPath(new URL("../docs/images/pane.png", import.meta.url));
const viewport = { width: 330, height: 724 };

async function form(page) {
  await openFunction(page, "MVNDIST");
  for (const [name, text] of Object.entries({ lower: "-inf", upper: "=A7:E7", cov: "=A1:E5" }))
    await field(page, name).fill(text);
  await see(page, "Tolerance met");
  await page.evaluate(() => window.scrollTo(0, document.body.scrollHeight));
}

async function explanation(page) {
  const options = "dim=6; reltol=1e-5";
  const formula = `=ORTH.QMCINT("EXP(-SUMSQ(x))", 0, 1, , "${options}")`;
  await enterFormula(page, "G4", formula, ["QMCINT", "EXP(-SUMSQ(x))", 0, 1, null, options]);
  await openTab(page, "Explain");
  await see(page, "Convergence");
}

async function settings(page) {
  await openTab(page, "Settings");
  await page.getByRole("radio", { name: "Precise" }).check();
  await choose(page, "Generator", "Lattice");
  await press(page, "Save and recalculate");
  await see(page, "Saved in this workbook");
  await page.getByRole("img", { name: /Lattice/ }).waitFor();
}

const Sheet1 = [
  [1, 0.35, 0.45, 0.2, 0.4],
  [0.35, 1, 0.4, 0.45, 0.3],
  [0.45, 0.4, 1, 0.35, 0.3],
  [0.2, 0.45, 0.35, 1, 0.15],
  [0.4, 0.3, 0.3, 0.15, 1],
  [],
  [1, 0.5, 2, 1.5, 1],
];

const host = await startHost();
try {
  const images = [];
  for (const [show, colorScheme] of [
    [form, "light"],
    [explanation, "light"],
    [settings, "dark"],
  ]) {
    const page = await openPane(host, { viewport, colorScheme, sheets: { Sheet1 }, selection: "G2" });
    await show(page);
    await page.mouse.move(0, 0);
    await page.evaluate(() => document.activeElement.blur());
    await page.locator(".busy-dot").first().waitFor({ state: "detached" });
    const image = await page.screenshot({ animations: "disabled" });
    images.push(`<img src="data:image/png;base64,${image.toString("base64")}" style="border: 1px solid #c8c8c8">`);
  }
  const sheet = await host.browser.newPage();
  await sheet.setContent(`<div style="display: inline-flex; gap: 12px">${images.join("")}</div>`);
  await sheet.locator("div").screenshot({ path: PICTURE, omitBackground: true });
} finally {
  await host.close();
}
