// Draws assets/icon.svg at the sizes that the manifest names. Usage: node scripts/render-icons.mjs
import { readFileSync } from "node:fs";
import { launchBrowser } from "../test/e2e/host/browser.js";

const browser = await launchBrowser();
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0">${readFileSync("assets/icon.svg", "utf8")}</body>`);
for (const size of [16, 32, 64, 80]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: `assets/icon-${size}.png`, omitBackground: true });
}
await browser.close();
