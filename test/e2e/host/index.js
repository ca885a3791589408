// Opens the built add-in in a browser. The build is dist/addin, or the folder that ORTHANT_SITE names.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { serveFolder } = require("../../../bin/server");
const { launchBrowser } = require("./browser");

const SITE = path.resolve(process.env.ORTHANT_SITE ?? path.join(__dirname, "../../../dist/addin"));
const OFFICE_ADDRESS = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_COPY = path.join(__dirname, "../../../node_modules/@microsoft/office-js/dist");

/** Answers for Microsoft's server from the npm copy of office.js, and lets nothing else leave this computer. */
function answerOutside(route, problems) {
  const url = route.request().url();
  if (url.startsWith(OFFICE_ADDRESS))
    return route.fulfill({ path: path.join(OFFICE_COPY, url.slice(OFFICE_ADDRESS.length)) }).catch(() => route.abort());
  problems.push(`Request to ${url}`);
  return route.abort();
}

/**
 * One server and browser for many pages. Each opener takes:
 *  - `workers`: the cores that the page believes it has;
 *  - `scripts`: functions or `{ path }` to run in the page first, after excel-host.js;
 *  - `prepare(page)`: runs before the page loads;
 *  - anything that Playwright's newContext takes, such as `viewport` and `colorScheme`.
 * A page's `problems` lists its uncaught errors, breaches of its Content-Security-Policy and requests to other hosts.
 */
async function startHost(browserArgs) {
  const metadata = JSON.parse(readFileSync(path.join(SITE, "functions.json"), "utf8"));
  const browser = await launchBrowser(browserArgs);
  const server = await serveFolder(SITE, { port: 0 });

  async function openPage(name = "index.html", { workers = 2, scripts = [], prepare, ...contextOptions } = {}) {
    const context = await browser.newContext({ viewport: { width: 360, height: 720 }, ...contextOptions });
    const page = Object.assign(await context.newPage(), { problems: [] });
    page.on("pageerror", (error) => page.problems.push(String(error)));
    page.on(
      "console",
      (message) => /Content.Security.Policy/.test(message.text()) && page.problems.push(message.text()),
    );
    await context.route(
      ({ href }) => !href.startsWith(server.address),
      (route) => answerOutside(route, page.problems),
    );
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    for (const script of scripts) await page.addInitScript(script);
    await prepare?.(page);
    await page.goto(server.address + name);
    return page;
  }

  /** Also takes `settings` (what the workbook holds, by key), `blank` (null or 0) and `hidden` (the pane is closed). */
  async function openExcel({ settings, blank, hidden, scripts = [], ...options } = {}) {
    const setUp = `window.excelOptions = ${JSON.stringify({ metadata, settings, blank, hidden })};`;
    const host = setUp + readFileSync(path.join(__dirname, "excel-host.js"), "utf8");
    const page = await openPage("taskpane.html", { ...options, scripts: [host, ...scripts] });
    await page.evaluate(() => window.excel.ready);
    return page;
  }

  return {
    browser,
    address: server.address,
    openPage,
    openExcel,
    closePages: () => Promise.all(browser.contexts().map((context) => context.close())),
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** For a jest file: a host that starts before its tests, closes the pages of each, and stops after the last. */
function useHost() {
  const host = {};
  beforeAll(async () => void Object.assign(host, await startHost()));
  afterEach(() => host.closePages());
  afterAll(() => host.close?.());
  return host;
}

module.exports = { SITE, startHost, useHost };
