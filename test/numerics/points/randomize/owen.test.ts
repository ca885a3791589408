import { hash } from "../../../../src/numerics/points/hash";
import { owenBinary, owenDigits } from "../../../../src/numerics/points/randomize/owen";
import { familyOf, productMean, unevenness, wholeSet } from "../../../support/points";

const keys = Array.from({ length: 4000 }, (_, i) => hash(1, i));

test("two words keep their common digits, and are independent after the first that differs", () => {
  for (let common = 0; common < 31; common++) {
    const [a, b] = [0x6b3a91c5, 0x6b3a91c5 ^ (1 << (31 - common))];
    const counts = new Array(4).fill(0);
    const nextDigit = (word) => (word >>> (30 - common)) & 1;
    const pairs = keys.map((key) => [owenBinary(a, key), owenBinary(b, key)]);
    pairs.forEach(([x, y]) => counts[2 * nextDigit(x) + nextDigit(y)]++);
    expect(pairs.every(([x, y]) => Math.clz32(x ^ y) === common)).toBe(true);
    expect(unevenness(counts)).toBeLessThan(8);
  }
});

test("the scramble is not linear", () => {
  const linear = keys.filter(
    (key) => [0, 1 << 31, 1 << 30, 3 << 30].reduce((all, word) => all ^ owenBinary(word, key), 0) === 0,
  );
  expect(linear).toEqual([]);
});

test("in base 5 all 120 permutations are equally likely", () => {
  const counts = new Map();
  for (const key of keys) {
    const image = [0, 1, 2, 3, 4].map((digit) => owenDigits(Int32Array.of(digit), 1, 5, key)).join("");
    counts.set(image, (counts.get(image) ?? 0) + 1);
  }
  expect(counts.size).toBe(120);
  expect(unevenness([...counts.values()])).toBeLessThan(4);
});

// Friedel and Keller's test function has mean 0 and variance 1.
const centred = (x) => Math.sqrt(12) * (x - 0.5);

function rootMeanSquareError(family, size, replicates) {
  const errors = Array.from({ length: replicates }, (_, index) => productMean(wholeSet(family, size, index), centred));
  return Math.hypot(...errors) / Math.sqrt(replicates);
}

test.each([
  ["sobol", 1, 256],
  ["halton", 1, 64],
])("%s in %i variable has exactly the error n^−1.5", (generator, dimension, size) => {
  const ratio = rootMeanSquareError(familyOf(generator, "owen", dimension), size, 400) * size ** 1.5;
  expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
});

// The rate is n^−1.5·(log n)^((s − 1)/2).
test.each([
  ["sobol", 2, 2 ** 5, 2 ** 12],
  ["niederreiter", 2, 2 ** 5, 2 ** 12],
  ["faure", 3, 3 ** 4, 3 ** 7],
])("the error of %s in %i variables falls as Owen predicts", (generator, dimension, few, many) => {
  const family = familyOf(generator, "owen", dimension);
  const scaled = (size) => rootMeanSquareError(family, size, 40) / Math.log(size) ** ((dimension - 1) / 2);
  const slope = Math.log(scaled(many) / scaled(few)) / Math.log(many / few);
  expect(Math.abs(slope + 1.5)).toBeLessThan(0.15);
});
