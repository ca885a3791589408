import fc from "fast-check";
import FUNCTION_VALUES from "../fixtures/formula/functions.json";
import { compile, randomFormula } from "./support";

const share = fc.double({ min: 0, max: 1, noNaN: true });
const side = fc
  .tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 0, max: 40 }), share)
  .map(([from, width, at]) => ({
    range: [from / 8, (from + width) / 8],
    x: (from + (Math.round(at * 64) * width) / 64) / 8,
  }));

function holds([low, high], value) {
  const slack = 1e-12 * Math.abs(value);
  return !Number.isFinite(value) || (value >= low - slack && value <= high + slack);
}

test("bounds hold every value of a random formula in a random box", () => {
  const property = fc.property(randomFormula, side, side, ({ text, at }, a, b) =>
    holds(compile(text, 2).bounds([a.range, b.range])[0], at([a.x, b.x])),
  );
  fc.assert(property, { seed: 3, numRuns: 1500 });
});

test.each(FUNCTION_VALUES)("bounds on %s hold its values", (text, points, values) => {
  const { bounds } = compile(text);
  points.forEach((x, i) => {
    for (const below of [0, 0.1, 2, Infinity])
      for (const above of [0, 0.1, 2, Infinity])
        expect(holds(bounds([[x - below, x + above]])[0], values[i])).toBe(true);
  });
});

test.each([
  ["IF(x>2, 1, 0)", 0, 0],
  ["MAX(x-2, 0)", 0, 0],
  ["LN(x)-LN(x)", 0, 0],
  ["(x-0.5)^2", 0, 0.25],
  ["1/x", 1, Infinity],
])("%s on [0, 1] lies in [%d, %d]", (text, low, high) => {
  expect(
    compile(text)
      .bounds([[0, 1]])[0]
      .map((end) => end + 0),
  ).toEqual([low, high]);
});
