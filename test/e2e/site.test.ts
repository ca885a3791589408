// The built site, checked offline: Microsoft's validator would upload the manifest.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeSite } from "../../bin/site";
import { FUNCTIONS, NAMESPACE } from "../../src/cells/registry";
import { SITE, useHost } from "./host";

const ADDRESS = "https://tools.example.com/excel/orthant/";
const host = useHost();
const folder = mkdtempSync(join(tmpdir(), "orthant-"));
const read = (name) => readFileSync(join(folder, name), "utf8");
const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);
const isInSite = (url) => url.startsWith(ADDRESS) && existsSync(join(folder, url.slice(ADDRESS.length)));

beforeAll(() => {
  jest.spyOn(console, "log").mockImplementation(() => {});
  writeSite(SITE, { url: ADDRESS.slice(0, -1), out: folder });
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("the manifest", () => {
  test("is read by Microsoft's parser", () => {
    // In a process of its own, because jest cannot load one of its dependencies.
    const parse = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile(process.argv[1])
      .then((manifest) => console.log(JSON.stringify(manifest)))`;
    expect(JSON.parse(execFileSync(process.execPath, ["-e", parse, join(folder, "manifest.xml")]))).toMatchObject({
      id: expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/),
      version: expect.stringMatching(/^[1-9]\d*(\.\d+){3}$/),
      displayName: "Orthant",
      hosts: ["Workbook"],
      officeAppType: "TaskPaneApp",
      permissions: "ReadWriteDocument",
    });
  });

  test("defines each resource that it uses, once, and no other", () => {
    const used = new Set(matches(read("manifest.xml"), /resid="(.*?)"/g));
    expect(matches(read("manifest.xml"), /<bt:\w+\s+id="(.{1,32}?)"/g).sort()).toEqual([...used].sort());
  });

  test("names only files of the site, and icons of the size it says", () => {
    const urls = matches(read("manifest.xml"), /DefaultValue="(https?:.*?)"/g);
    expect(urls.length).toBeGreaterThan(5);
    expect(urls.filter((url) => !isInSite(url))).toEqual([]);
    for (const size of matches(urls.join(), /icon-(\d+)\.png/g))
      expect(readFileSync(join(folder, `assets/icon-${size}.png`)).readUInt32BE(16)).toBe(Number(size));
  });

  test("gives the runtime, the functions and the ribbon button one page, under our namespace", () => {
    const users = /<(?:Runtime|FunctionFile|(?:Page|Action [^>]*)>\s*<SourceLocation) resid="(.*?)"/g;
    expect(matches(read("manifest.xml"), users)).toEqual(new Array(4).fill("Page.Url"));
    expect(read("manifest.xml")).toContain(`id="Namespace" DefaultValue="${NAMESPACE}"`);
  });
});

test("functions.json lists every function with a name that Excel accepts and a help page", () => {
  const { functions } = JSON.parse(read("functions.json"));
  expect(functions.map(({ id }) => id)).toEqual(FUNCTIONS.map(({ name }) => name));
  for (const { name, helpUrl } of functions) {
    expect(name).toMatch(/^[A-Z]{3,}$/);
    expect([name, isInSite(helpUrl)]).toEqual([name, true]);
  }
  expect(read("functions.json").length).toBeLessThan(1e6);
});

test("the site carries the licences of what it bundles", () => {
  for (const owner of ["Frances Y. Kuo", "react-dom", "@stdlib/math-base-special-"])
    expect(read("notices.txt")).toContain(owner);
});

test("a site is written over an earlier one, but not among other files", () => {
  writeSite(SITE, { url: ADDRESS, out: folder });
  writeFileSync(join(folder, "assets", "notes.txt"), "");
  expect(() => writeSite(SITE, { url: ADDRESS, out: join(folder, "assets") })).toThrow("holds other files");
});

test("the help pages lead from the list to a function's arguments and example", async () => {
  const page = await host.openPage("help/");
  await page.getByRole("link", { name: "MVNDIST", exact: true }).click();
  await page.getByText("ORTH.MVNDIST(lower, upper, cov, [mean], [options])").waitFor();
  expect(await page.locator("pre").last().textContent()).toMatch(/^=ORTH\.MVNDIST\(/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  expect(page.problems).toEqual([]);
});
