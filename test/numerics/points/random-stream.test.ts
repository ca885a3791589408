import { RandomStream } from "../../../src/numerics/points/random-stream";
import { unevenness } from "../../support/points";

function pairCounts(draw) {
  const counts = new Array(256).fill(0);
  for (let i = 0; i < 20_000; i++) counts[draw(i).reduce((cell, x) => 16 * cell + Math.floor(16 * x), 0)]++;
  return counts;
}

const stream = new RandomStream(3);

test.each([
  ["successive numbers", () => [stream.uniform(), stream.uniform()]],
  ["low bits", () => [(stream.uint32() % 16) / 16, (stream.uniform() * 2 ** 48) % 1]],
  ["neighbouring seeds", (i) => [2 * i, 2 * i + 1].map((seed) => new RandomStream(seed).uniform())],
  ["neighbouring streams", (i) => [2 * i, 2 * i + 1].map((index) => new RandomStream(1, index).uniform())],
  ["a seed and stream swapped", (i) => [new RandomStream(0, i + 1).uniform(), new RandomStream(i + 1, 0).uniform()]],
])("%s are independent and uniform", (_, draw) => {
  expect(Math.abs(unevenness(pairCounts(draw)))).toBeLessThan(4);
});

test("a seed and stream always give the same numbers", () => {
  expect(new RandomStream(5, 9).uniform()).toBe(new RandomStream(5, 9).uniform());
});
