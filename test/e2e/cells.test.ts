import { FUNCTIONS } from "../../src/cells/registry";
import { expectClose } from "../support/close";
import { ENDLESS, ORTHANT, callIn } from "./calls";
import { useHost } from "./host";

const host = useHost();
const open = (options) => host.openExcel({ hidden: true, ...options });
const CANCELLED = { error: "#N/A", message: expect.stringMatching(/^Cancelled/) };

test("every function's example travels from office.js to its cell", async () => {
  const page = await open();
  const results = await Promise.all(FUNCTIONS.map(({ name, example }) => callIn(page, [name, ...example.args])));
  FUNCTIONS.forEach(({ name, example: { result, within } }, index) => {
    const first = results[index][0]?.[0] ?? results[index];
    if (typeof result === "string") expect(first).toBe(result);
    else expectClose(first, result, { abs: within }, name);
  });
  expect(page.workers()).toHaveLength(2);
  expect(page.problems).toEqual([]);
});

test("a row against a column spills a grid, in which a bad element spoils only its own cells", async () => {
  const rows = await callIn(await open(), ["BVN", [[0], ["inf"]], 0, [[0, 0.5, 2]]]);
  const refusal = { error: "#VALUE!", message: expect.stringMatching(/^rho, row 1, column 3/) };
  expect(rows).toEqual([
    [0.25, expect.closeTo(1 / 3, 14), refusal],
    [0.5, 0.5, refusal],
  ]);
});

test("errors keep their code and message, from the page's thread and from a worker", async () => {
  const page = await open();
  const failures = await Promise.all(
    [
      ["BVN", 0, 0, "high"],
      ["MVNDIST", "none", [[0, { error: "#DIV/0!" }, 1]], 0.5],
      ["QMCINT", "x1>x2", 0, 1, null, "dim=2; abstol=1e-12; maxevals=10000"],
    ].map((call) => callIn(page, call)),
  );
  expect(failures).toEqual([
    { error: "#VALUE!", message: expect.stringMatching(/^rho: .*"high"/) },
    { error: "#VALUE!", message: expect.stringMatching(/^upper, row 1, column 2: .*#DIV\/0!/) },
    { error: "#N/A", message: expect.stringMatching(/^Tolerance not met/) },
  ]);
});

test.each([null, 0])(
  "one triangle of a matrix and a ragged table of options work when a blank is %s",
  async (blank) => {
    const triangle = [
      [1, null, null],
      [0.5, 1, null],
      [0.5, 0.5, 1],
    ];
    const options = [
      ["reltol", 1e-6],
      [null, null],
    ];
    const [[value]] = await callIn(await open({ blank }), ["MVNDIST", "none", [[0, 0, 0]], triangle, null, options]);
    expectClose(value, 1 / 4, { rel: 1e-6 });
  },
);

test("a blank among the limits is refused", async () => {
  const failure = await callIn(await open(), ["MVNDIST", "none", [[0, null, 0]], 0.5]);
  expect(failure).toEqual({ error: "#VALUE!", message: expect.stringMatching(/^upper.*blank/) });
});

test("quick cells answer while every worker is held by an endless one, which a cancellation then ends", async () => {
  const page = await open();
  const outcome = await page.evaluate(
    async ([[name, ...args], orthant]) => {
      const endless = excel.start([1, 2, 3, 4].map((upper) => ({ name, args: args.with(2, upper) })));
      const quick = await Promise.all([excel.call("BVN", 0, 0, 0), excel.call(...orthant)]);
      const busy = excel.busy();
      excel.cancel(endless.map(({ id }) => id));
      return { quick: quick.flat(2), busy, endless: await Promise.all(endless.map(({ result }) => result)) };
    },
    [ENDLESS, ORTHANT],
  );
  expect(outcome).toEqual({ quick: [0.25, expect.closeTo(1 / 6, 4)], busy: 4, endless: new Array(4).fill(CANCELLED) });
});

test("no cell stays busy after 1,000 cancellations in a row", async () => {
  const page = await open();
  await callIn(page, ORTHANT);
  const results = await page.evaluate(async ([name, ...args]) => {
    const results = [];
    for (let upper = 1; upper <= 1000; upper++) {
      const [{ id, result }] = excel.start([{ name, args: args.with(2, upper) }]);
      if (upper % 10 === 0) await new Promise((resolve) => setTimeout(resolve, 5));
      excel.cancel([id]);
      results.push(result);
    }
    return Promise.all(results);
  }, ENDLESS);
  expect(results).toEqual(new Array(1000).fill(CANCELLED));
  expectClose((await callIn(page, ["QMCINT", "2*x1", 0, 1]))[0][0], 1, { rel: 1e-4 });
  expect(page.problems).toEqual([]);
});

test("a recalculation of 11,000 cells settles with each answer in its own cell", async () => {
  const page = await open();
  const rhos = Array.from({ length: 10_000 }, (_, i) => i / 10_000);
  const results = await page.evaluate(async (rhos) => {
    const calls = rhos.map((rho) => ({ name: "BVN", args: [0, 0, rho] }));
    for (const rho of rhos.slice(0, 1000)) calls.push({ name: "MVNDIST", args: ["none", [[0, 0, 0]], rho] });
    return (await Promise.all(excel.start(calls).map(({ result }) => result))).flat(2);
  }, rhos);
  rhos.forEach((rho, i) => expectClose(results[i], 1 / 4 + Math.asin(rho) / (2 * Math.PI), { abs: 1e-15 }));
  results
    .slice(10_000)
    .forEach((p, i) => expectClose(p, 1 / 8 + (3 * Math.asin(rhos[i])) / (4 * Math.PI), { abs: 1e-12 }));
});
