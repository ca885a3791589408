import { finish } from "../../../src/numerics/computation";
import { meanOf } from "../../../src/numerics/integrate/replicates";
import { GENERATORS, RANDOMIZATIONS, RANDOMIZATIONS_OF } from "../../../src/numerics/points/sampling";
import { PAIRS, blockOf, familyOf, productMean, wholeSet } from "../../support/points";

const flat = (block) => block.flatMap((values) => [...values]);

function expectSame(actual, expected) {
  const [found, wanted] = [flat(actual), flat(expected)];
  expect([found.length, found.findIndex((x, i) => x !== wanted[i])]).toEqual([wanted.length, -1]);
}

describe.each(PAIRS)("%s with %s", (generator, randomize) => {
  const family = familyOf(generator, randomize, 11);
  const whole = wholeSet(family, 600);

  test("gives any range, in any order, as the same slice of the whole", () => {
    const points = finish(family.replicate(0, 600));
    for (const [start, count] of [
      [3, 2],
      [0, 1],
      [599, 1],
      [255, 258],
      [7, 0],
      [120, 13],
      [133, 30],
    ])
      expectSame(
        blockOf(points, start, count),
        whole.map((values) => values.slice(start, start + count)),
      );
  });

  if (family.extensible) {
    test("grows without changing its points", () => {
      expectSame(blockOf(finish(family.replicate(0, 4)), 0, 600), whole);
    });

    test("reaches its last points", () => {
      const points = finish(family.replicate(0, family.maxSize));
      const last = blockOf(points, family.maxSize - 6, 6);
      expect(flat(blockOf(points, family.maxSize - 1, 1))).toEqual(last.map((values) => values[5]));
      expect(flat(last).every((x) => x > 0 && x < 1)).toBe(true);
    });
  }

  if (randomize === "none" && generator !== "random") {
    test("starts at the origin and stays below 1", () => {
      expect(whole.map((values) => values[0])).toEqual(new Array(11).fill(0));
      expect(flat(whole).every((x) => x >= 0 && x < 1)).toBe(true);
    });
    return;
  }

  test("is inside the open cube, and changes with the seed and the replicate alone", () => {
    expect(flat(whole).every((x) => x > 0 && x < 1)).toBe(true);
    expectSame(wholeSet(familyOf(generator, randomize, 11), 600), whole);
    for (const other of [wholeSet(family, 600, 1), wholeSet(familyOf(generator, randomize, 11, 2), 600)])
      expect(other.filter((values, j) => values[0] === whole[j][0])).toEqual([]);
  });

  test.each([1, 6])("is unbiased with %i points", (size) => {
    const small = familyOf(generator, randomize, 3);
    const means = Array.from({ length: 300 }, (_, index) =>
      productMean(wholeSet(small, size, index), (x, j) => (j + 2) * x ** (j + 1)),
    );
    const { value, standardError } = meanOf(means);
    expect(Math.abs(value - 1)).toBeLessThan(4.5 * standardError);
  });
});

describe.each(GENERATORS)("%s", (generator) => {
  test.each([1, 2, 4096])("works in %i variables", (dimension) => {
    const family = familyOf(generator, undefined, dimension);
    const block = wholeSet(family, family.sizeAt(0, 16));
    expect(block.every((values) => values.every((x) => x > 0 && x < 1))).toBe(true);
    expect(new Set(block.map((values) => values[1])).size).toBeGreaterThan(0.99 * dimension);
  });

  test("has rising sizes that start near the one asked for and run to millions", () => {
    const family = familyOf(generator, undefined, 5);
    const sizes = [];
    for (let size; (size = family.sizeAt(sizes.length, 100));) sizes.push(size);
    expect(sizes[0]).toBeGreaterThanOrEqual(100);
    expect(sizes[0]).toBeLessThanOrEqual(256);
    expect(sizes.every((size, level) => level === 0 || (size > sizes[level - 1] && size < 4 * sizes[level - 1]))).toBe(
      true,
    );
    expect(sizes.at(-1)).toBeGreaterThan(5e6);
    expect(() => family.replicate(0, sizes.at(-1))).not.toThrow();
    expect(() => family.replicate(0, family.maxSize + 1)).toThrow(/generator: .* has at most/);
  });

  test("refuses the randomizations that make no sense, and names those that do", () => {
    const allowed = RANDOMIZATIONS_OF[generator];
    for (const randomize of [...RANDOMIZATIONS, "dice"].filter((name) => !allowed.includes(name)))
      expect(() => familyOf(generator, randomize, 2)).toThrow(allowed.join(", "));
  });

  if (generator === "random") return;

  test("integrates a smooth function with a third of the error of random points, or less", () => {
    const family = familyOf(generator, undefined, 4);
    const size = family.sizeAt(0, 1000);
    const errors = Array.from(
      { length: 12 },
      (_, index) => productMean(wholeSet(family, size, index), (x) => 0.75 + x / 2) - 1,
    );
    const variance = (1 + 1 / 48) ** 4 - 1;
    expect(Math.hypot(...errors) / Math.sqrt(12)).toBeLessThan(Math.sqrt(variance / size) / 3);
  });
});
