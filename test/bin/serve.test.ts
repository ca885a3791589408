// Microsoft's tools are replaced, since they would install a certificate and open Excel.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import excel from "../../bin/excel";
import { serve } from "../../bin/serve";

const folder = mkdtempSync(join(tmpdir(), "orthant-"));
const site = join(folder, "site");
let server;
let printed;

beforeAll(() => {
  mkdirSync(site);
  writeFileSync(join(folder, "private.txt"), "private");
  writeFileSync(join(site, "index.html"), "page");
  writeFileSync(join(site, "functions.json"), '"https://localhost:3000/help/"');
});
beforeEach(() => {
  printed = "";
  for (const stream of ["log", "error"]) jest.spyOn(console, stream).mockImplementation((line) => (printed += line));
  jest.spyOn(excel, "trustedCertificate").mockResolvedValue({});
  jest.spyOn(excel, "sideload").mockResolvedValue();
});
afterEach(() => {
  server?.close();
  jest.restoreAllMocks();
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["linux", {}],
  ["win32", { "no-excel": true }],
])("on %s with %j it installs nothing and prints the page's address", async (platform, options) => {
  server = await serve(site, { port: "0", ...options }, platform);
  expect(printed).toContain(server.address);
  expect(await (await fetch(server.address)).text()).toBe("page");
  expect([excel.trustedCertificate.mock.calls, excel.sideload.mock.calls]).toEqual([[], []]);
});

test.each(["win32", "darwin"])("on %s it serves HTTPS and sideloads that address", async (platform) => {
  server = await serve(site, { port: "0" }, platform);
  expect(server.address).toMatch(/^https:/);
  expect(excel.sideload).toHaveBeenCalledWith(site, server.address);
});

test.each([
  ["trustedCertificate", "not trusted"],
  ["sideload", "Excel did not open"],
])("if %s fails it says so and keeps serving", async (step, message) => {
  excel[step].mockRejectedValue(new Error("Declined."));
  server = await serve(site, { port: "0" }, "darwin");
  expect(printed).toContain(message);
  expect(printed).toContain(server.address);
});

test("the metadata names the port in use, and Excel on the web may fetch it", async () => {
  server = await serve(site, { port: "0" }, "linux");
  const response = await fetch(`${server.address}functions.json?fresh`);
  expect(await response.json()).toBe(`${server.address}help/`);
  expect(response.headers.get("access-control-allow-origin")).toBe("*");
});

test.each(["/missing.js", "/../private.txt", "/..%2fprivate.txt"])("%s is not found", async (path) => {
  server = await serve(site, { port: "0" }, "linux");
  const { port } = new URL(server.address);
  const response = await new Promise((resolve) => get({ host: "127.0.0.1", port, path }, resolve));
  expect(response.resume().statusCode).toBe(404);
});

test("bad options are refused with the remedy", async () => {
  server = await serve(site, { port: "0" }, "linux");
  await expect(serve(site, { port: new URL(server.address).port }, "linux")).rejects.toThrow("Choose another");
  await expect(serve(site, { port: "web" }, "linux")).rejects.toThrow("--port must be");
  await expect(serve(site, { cert: "a.pem" }, "linux")).rejects.toThrow("go together");
});
