import { familyOf, isBalanced, tValue, wholeSet, blockOf } from "../../support/points";
import { finish } from "../../../src/numerics/computation";

const SCRAMBLES = ["none", "digital", "linear", "owen"];

describe.each(SCRAMBLES)("the (t, m, s) property, with %s", (randomize) => {
  test.each([
    ["faure", 2, 2, 8],
    ["faure", 3, 3, 5],
    ["faure", 11, 11, 2],
    ["gfaure", 5, 5, 4],
    ["gfaure2", 4, 5, 4],
    ["gfaure2", 7, 7, 3],
  ])("%s in %i variables is a (0, s)-sequence in base %i", (generator, dimension, base, m) => {
    const points = finish(familyOf(generator, randomize, dimension).replicate(0, 1));
    for (const run of [0, 5]) expect(tValue(blockOf(points, run * base ** m, base ** m), base, m)).toBe(0);
  });

  // The bounds are Table 2 of the RandQMC guide. Niederreiter's polynomials have the same degrees this far.
  test.each(["sobol", "niederreiter"])("%s is within its published t", (generator) => {
    [0, 0, 1, 3, 5].forEach((t, index) => {
      const points = finish(familyOf(generator, randomize, index + 1).replicate(0, 1));
      for (const run of [0, 3]) expect(tValue(blockOf(points, run * 512, 512), 2, 9)).toBeLessThanOrEqual(t);
    });
  });

  test.each(["sobol", "niederreiter", "shiftnet", "polykorobov", "salzburg"])("%s keeps its t", (generator) => {
    const t = (how) => tValue(wholeSet(familyOf(generator, how, 4), 1024), 2, 10);
    expect(t(randomize)).toBe(t("none"));
    expect(t(randomize)).toBeLessThanOrEqual(5);
  });

  test("each group of a supercube is a Sobol' net", () => {
    const block = wholeSet(familyOf("supercube", randomize, 19), 256);
    for (const first of [0, 8, 16]) expect(tValue(block.slice(first, first + 3), 2, 8)).toBeLessThanOrEqual(1);
  });
});

test.each([...SCRAMBLES, "start"])("Halton's points with %s fill boxes of mixed bases", (randomize) => {
  const [x, y, z] = wholeSet(familyOf("halton", randomize, 3), 8 * 9 * 5);
  const cell = (value, cells) => Math.floor((value + 1e-15) * cells);
  expect(new Set(x.map((_, i) => (cell(x[i], 8) * 9 + cell(y[i], 9)) * 5 + cell(z[i], 5))).size).toBe(360);
});

// Table 3 of the RandQMC guide, which is Schmid's.
test.each([
  [3, 0],
  [4, 1],
  [5, 1],
  [6, 2],
  [7, 2],
  [8, 3],
  [9, 3],
  [10, 4],
])("the shift-net in %i variables has Schmid's t of %i", (m, t) => {
  expect(tValue(wholeSet(familyOf("shiftnet", "none", m), 2 ** m), 2, m)).toBeLessThanOrEqual(t);
});

test("a shift-net's later groups are as good as its first, and no copy of it", () => {
  const block = wholeSet(familyOf("shiftnet", "none", 18), 64);
  expect([6, 12].map((first) => tValue(block.slice(first, first + 6), 2, 6))).toEqual([2, 2]);
  expect(new Set(block.map(String)).size).toBe(18);
});

test.each(["shiftnet", "polykorobov", "salzburg"])("every coordinate of %s is stratified at each size", (generator) => {
  const family = familyOf(generator, "none", 20);
  for (let m = 1; m <= 16; m++)
    expect(wholeSet(family, 2 ** m).every((values) => isBalanced([values], 2, [m]))).toBe(true);
});

test.each(["lhs", "mlhs", "korobov"])("%s has one point in each stratum, for any n", (generator) => {
  for (const size of [1, 2, 7, 9, 100, 257, 1000])
    for (const randomize of ["shift", "none"])
      expect(wholeSet(familyOf(generator, randomize, 4), size).every((values) => isBalanced([values], size, [1]))).toBe(
        true,
      );
});

test("a modified Latin hypercube has one offset a coordinate, and a plain one has one a point", () => {
  const offsets = (generator) =>
    new Set(wholeSet(familyOf(generator, "shift", 1), 64)[0].map((x) => (x * 64) % 1)).size;
  expect([offsets("mlhs"), offsets("lhs")]).toEqual([1, 64]);
});
