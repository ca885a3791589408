import peers from "../../../fixtures/points/peers.json";
import { cell, refusal } from "../../../support/cells";
import { expectClose } from "../../../support/close";

test.each(["centered", "wrap", "star"])("%s is SciPy's", async (kind) => {
  for (const sample of peers.discrepancy)
    expectClose(await cell("DISCREPANCY", sample.points, kind), sample[kind], { rel: 1e-12 });
});

test("is centered by default, and passes over headings", async () => {
  const { points, centered } = peers.discrepancy[2];
  expectClose(await cell("DISCREPANCY", [["a", "b", "c", "d"], ...points]), centered, { rel: 1e-12 });
});

test.each([
  ["centered", 12],
  ["wrap", 6],
  ["star", 12],
])("%s survives cancellation on a fine grid", async (kind, divisor) => {
  const midpoints = Array.from({ length: 3000 }, (_, i) => [(i + 0.5) / 3000]);
  expectClose(await cell("DISCREPANCY", midpoints, kind), 1 / (divisor * 3000 ** 2), { abs: 1e-15 });
});

test.each([
  [[[[0.5, 1.5]]], /^points, row 1, column 2: .*0 to 1/],
  [[[["o.5"], [0.5]]], /^points, row 1/],
  [[0.5, "mixed"], /^kind: .*centered, wrap, star/],
  [[new Array(100_001).fill([0.5])], /^points: .*limit is 100,000/],
  [[[new Array(4000).fill(0.5)], "wrap"], /^points: .*too large/],
])("bad input is refused: %#", async (args, message) => {
  expect(await refusal("DISCREPANCY", ...args)).toEqual({ code: "#VALUE!", message: expect.stringMatching(message) });
});
