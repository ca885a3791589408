import { expectClose } from "../support/close";
import { ORTHANT, callIn } from "./calls";
import { useHost } from "./host";

const host = useHost();
const open = (options) => host.openExcel({ hidden: true, ...options });

const fixedWork = (evaluations) => `abstol=1e-14; maxevals=${evaluations}; output=full`;
const LARGE = ["MVNDIST", "none", [new Array(20).fill(0)], 0.5, null, `method=sov; ${fixedWork(1e6)}`];

/** Runs `code` before the add-in's script: in its workers, and with `inPage` in the page too. */
function beforeScript(code, { inPage = false } = {}) {
  const prefix = inPage ? code : `if (typeof document === "undefined") { ${code} }`;
  return (page) =>
    page.context().route("**/functions.js*", (route) =>
      route
        .fetch()
        .then(async (response) => route.fulfill({ response, body: `${prefix};\n${await response.text()}` }))
        // A spare worker may still be loading when its page closes.
        .catch(() => {}),
    );
}

test("results are the same to the bit with 1, 2 and 4 workers, which share one large problem", async () => {
  const others = [
    ["QMCINT", "EXP(-SUMSQ(x))", 0, 1, null, `dim=8; ${fixedWork(1e6)}`],
    ["MVTDIST", "none", [new Array(10).fill(1)], 0.3, 4.5, null, null, `method=sov; ${fixedWork(3e5)}`],
  ];
  const results = [];
  for (const workers of [1, 2, 4]) {
    const page = await open({ workers });
    const large = await callIn(page, LARGE);
    expect(page.workers().length).toBeGreaterThanOrEqual(Math.min(workers, 2));
    results.push([large, ...(await Promise.all(others.map((call) => callIn(page, call))))]);
  }
  expectClose(results[0][0][0][0], 1 / 21, { rel: 1e-3 });
  expect(results).toEqual([results[0], results[0], results[0]]);
});

test("a calculation outlives a worker that dies in the middle of it", async () => {
  const undisturbed = await callIn(await open(), LARGE);
  const page = await open();
  await callIn(page, ORTHANT);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    let orders = 0;
    addEventListener("message", () => ++orders === 4 && reportError(new Error("Out of memory")));
  });
  const closed = new Promise((resolve) => worker.on("close", resolve));
  expect(await callIn(page, LARGE)).toEqual(undisturbed);
  await closed;
});

test("quick cells that travel together outlive the worker that dies with them", async () => {
  const page = await open({ workers: 1 });
  await callIn(page, ORTHANT);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const obey = self.onmessage;
    self.onmessage = (event) => (event.data.do === "bundle" ? reportError(new Error("Out of memory")) : obey(event));
  });
  const closed = new Promise((resolve) => worker.on("close", resolve));
  const rhos = Array.from({ length: 300 }, (_, i) => i / 300);
  const results = await page.evaluate(
    (calls) => Promise.all(excel.start(calls).map(({ result }) => result)),
    rhos.map((rho) => ({ name: "MVNDIST", args: ["none", [[0, 0]], rho] })),
  );
  rhos.forEach((rho, i) => expectClose(results[i][0][0], 1 / 4 + Math.asin(rho) / (2 * Math.PI), { abs: 1e-14 }));
  await closed;
});

test.each([
  ["there are no workers", { scripts: [() => delete window.Worker] }],
  ["a worker's script fails", { prepare: beforeScript("throw new Error('Broken')") }],
  ["a worker's script is of another build", { prepare: beforeScript("self.name = 'another build'") }],
])("the page's own thread gives the same answer when %s", async (_, options) => {
  const expected = await callIn(await open(), ORTHANT);
  const page = await open(options);
  expect(await callIn(page, ORTHANT)).toEqual(expected);
  await Promise.all(page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))));
  expect(page.workers()).toEqual([]);
});

test("a worker uses WebAssembly, and meets the tolerance without it", async () => {
  const noting =
    "WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (made, args) => (self.kernel = new made(...args)) })";
  const usual = await open({ prepare: beforeScript(noting), workers: 1 });
  await callIn(usual, ORTHANT);
  expect(await usual.workers()[0].evaluate(() => "kernel" in self)).toBe(true);

  const page = await open({ prepare: beforeScript("delete self.WebAssembly", { inPage: true }) });
  expectClose((await callIn(page, ORTHANT))[0][0], 1 / 6, { rel: 1e-4 });
  expect(await page.workers()[0].evaluate(() => typeof WebAssembly)).toBe("undefined");
});
