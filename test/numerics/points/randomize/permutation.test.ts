import { hash } from "../../../../src/numerics/points/hash";
import { permuted } from "../../../../src/numerics/points/randomize/permutation";
import { addModuloOne } from "../../../../src/numerics/points/randomize/shift";
import { unevenness } from "../../../support/points";

test.each([1, 2, 8, 9, 10, 255, 256, 1001, 4099])("%i items are each taken once", (count) => {
  const items = Array.from({ length: count }, (_, item) => item);
  expect(items.map((item) => permuted(item, count, 42)).sort((a, b) => a - b)).toEqual(items);
});

test.each([5, 9, 13, 40, 256, 300])("among %i items, the gap between two is uniform", (count) => {
  for (const other of [1, Math.ceil(Math.sqrt(count))]) {
    const gaps = new Array(count - 1).fill(0);
    for (let i = 0; i < 10_000; i++) {
      const key = hash(count, i);
      gaps[((permuted(other, count, key) - permuted(0, count, key) + count) % count) - 1]++;
    }
    expect(unevenness(gaps)).toBeLessThan(5);
  }
});

test("a shift that lands exactly on the edge is kept inside", () => {
  expect(addModuloOne(0.25, 0.75)).toBeGreaterThan(0);
  expect(addModuloOne(0.5, 0.5 - 2 ** -54)).toBeLessThan(1);
});
