import { call } from "../../../../src/cells";
import peers from "../../../fixtures/points/peers.json";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

const column = (values) => values.map((value) => [value]);

test.each(peers.stackedMean)(
  "gives SciPy's interval on $replicates replicates",
  async ({ values, replicates, confidence, mean, error }) => {
    for (const range of [[values], column(values), column(["Payoff", ...values])]) {
      const [[found, bound]] = await call("QMCMEAN", range, replicates, `confidence=${confidence}`);
      expectClose(found, mean, { rel: 1e-14 });
      expectClose(bound, error, { rel: 1e-10 });
    }
  },
);

test("takes each column as a model", async () => {
  const models = [
    [1, 10],
    [3, 30],
    [2, 20],
    [6, 60],
  ];
  expect(await call("QMCMEAN", models, 2, "output=value")).toEqual([[3, 30]]);
  expect((await call("QMCMEAN", models, 2)).map(([mean]) => mean)).toEqual([3, 30]);
  expect((await call("QMCMEAN", models, 2, "output=full"))[1].slice(2)).toEqual([4, "replicates", "ok"]);
});

test("holds the truth about as often as it says", async () => {
  let held = 0;
  for (let seed = 0; seed < 300; seed++) {
    const points = await call("QMCPOINTS", 32, 3, `replicates=10; seed=${seed}`);
    const [[mean, error]] = await call("QMCMEAN", column(points.map(([x, y, z]) => Math.exp(x + y + z))), 10);
    held += Number(Math.abs(mean - (Math.E - 1) ** 3) <= error);
  }
  expect(held).toBeGreaterThanOrEqual(292);
});

test.each([
  ["a step beside a grid line", (x) => Number(x < 0.501), 0.501],
  // The corner where x + y + z is below s has volume s³/6, and the option's mean is s⁴/24.
  ["an option that few rows pay", (x, y, z) => Math.max(0.3 - x - y - z, 0), 0.3 ** 4 / 24],
])("holds the truth of %s, or gives no answer", async (_, model, truth) => {
  const misses = [];
  let answers = 0;
  for (let seed = 0; seed < 200; seed++) {
    const points = await call("QMCPOINTS", 128, 3, `replicates=16; seed=${seed}`);
    const [[mean, error]] = await call("QMCMEAN", column(points.map((point) => model(...point))), 16, "output=full");
    if (typeof error === "number") answers++;
    if (Math.abs(mean - truth) > error) misses.push(seed);
  }
  expect(answers).toBeGreaterThan(150);
  expect(misses.length).toBeLessThanOrEqual(0.02 * answers);
});

test("replicates that agree exactly do not claim an error of 0", async () => {
  expectClose(await cell("QMCMEAN", [[0, 1, 1, 0]], 2, "output=error"), -Math.log(0.01) / 4, { rel: 1e-12 });
  expect(await call("QMCMEAN", [[5, 5, 5, 5]], 2)).toEqual([[5, expect.closeTo((-5 * Math.log(0.01)) / 4)]]);
});

test.each([
  [[[[0, 0, 0, 0]], 2], "#N/A", /rare event/],
  [[[[3, 0.1, ...new Array(198).fill(0)]], 2], "#N/A", /All but 2 .*more points/],
  [[[[1, 2, 1, 2]], 2], "#N/A", /copies/],
  [[[[1, 3, 2, 6]], 2, "reltol=1e-3"], "#N/A", /Tolerance not met: 3 ± .*more points/],
  [[[[1, 2, 3]], 2], "#VALUE!", /^values: has 3 values/],
  [[column(["1o", 2, 3, 4]), 2], "#VALUE!", /^values, row 1/],
  [[column([1, null, 3, 4]), 2], "#VALUE!", /^values, row 2.*blank/],
  [[[[1e308, -1e308]], 2], "#VALUE!", /^values/],
  [[[[1, 2]], 1], "#VALUE!", /^replicates/],
])("says why it has no answer: %#", async (args, code, message) => {
  expect(await refusal("QMCMEAN", ...args)).toEqual({ code, message: expect.stringMatching(message) });
});
