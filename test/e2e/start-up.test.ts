import { useHost } from "./host";
import { filesBeforeFirstCell } from "./host/start-up";

const host = useHost();

test("under 300 kB gzipped loads before the first cell answers, and the pane only when it is shown", async () => {
  const { page, files } = await filesBeforeFirstCell(host);
  expect(Object.keys(files).filter((path) => /\.js\b/.test(path))).toEqual([expect.stringMatching(/^functions\.js/)]);
  expect(Object.values(files).reduce((sum, bytes) => sum + bytes)).toBeLessThan(300_000);
  await page.evaluate(() => excel.showPane());
  await page.getByRole("tab", { name: "Settings" }).waitFor();
  expect(page.problems).toEqual([]);
});

test("a pane that fails to load says so, and loads when it is next opened", async () => {
  const page = await host.openExcel({ hidden: true });
  await page.route("**/pane.*.js", (route) => route.abort(), { times: 1 });
  await page.evaluate(() => excel.call("BVN", 0, 0, 0).then(excel.showPane));
  await page.getByText("could not be loaded").waitFor();
  await page.evaluate(() => excel.showPane());
  await page.getByRole("tab", { name: "Settings" }).waitFor();
  expect(await page.getByText("could not be loaded").count()).toBe(0);
});

test("outside Excel, the add-in's page leads to the one that needs no office.js", async () => {
  const page = await host.openPage("taskpane.html");
  await page.waitForURL("**/index.html");
  await page.getByRole("tab", { name: "Settings" }).waitFor();
  expect(await page.evaluate(() => typeof Office)).toBe("undefined");
});

test("the Content-Security-Policy stops text from running as code, and any request by a script", async () => {
  const page = await host.openExcel({ hidden: true });
  await page.evaluate(() => {
    window.breaches = [];
    document.addEventListener("securitypolicyviolation", (event) => breaches.push(event.blockedURI));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    setTimeout("window.ran = true");
    return fetch("functions.json").catch(() => {});
  });
  while ((await page.evaluate(() => breaches.length)) < 3);
  expect(await page.evaluate(() => [window.ran, ...breaches.sort()])).toEqual([
    undefined,
    "eval",
    `${host.address}functions.json`,
    "inline",
  ]);
});
