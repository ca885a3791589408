import { finish } from "../../../../src/numerics/computation";
import { latticeVector } from "../../../../src/numerics/points/lattice-vector";
import peers from "../../../fixtures/points/peers.json";
import { expectClose } from "../../../support/close";
import { blockOf, familyOf, wholeSet } from "../../../support/points";

function pointAt(family, index, replicate = 0) {
  return blockOf(finish(family.replicate(replicate, index + 1)), index, 1).map(([x]) => x);
}

test.each([
  ["sobol", "SciPy"],
  ["niederreiter", "Boost"],
])("%s is %s's, to 32 bits in 4,096 variables", (generator) => {
  const family = familyOf(generator, "none", 4096);
  for (const { index, first, checksum } of peers[generator]) {
    const words = pointAt(family, index).map((x) => x * 2 ** 32);
    expect(words.slice(0, 4)).toEqual(first);
    expect(words.reduce((sum, word, j) => sum + ((j % 97) + 1) * word, 0)).toBe(checksum);
  }
});

test("halton is SciPy's", () => {
  pointAt(familyOf("halton", "none", 40), peers.halton.skip).forEach((x, j) =>
    expectClose(x, peers.halton.point[j], { abs: 1e-15 }),
  );
});

test("random is R's MRG32k3a, with its streams and substreams", () => {
  for (const { seed, replicate, skip, point } of peers.mrg32k3a)
    pointAt(familyOf("random", undefined, 3, seed), skip, replicate).forEach((x, j) =>
      expectClose(x, point[j], { rel: 3e-16 }),
    );
});

test("richtmyer holds its accuracy to the last index", () => {
  const index = 2 ** 32 - 1;
  const point = pointAt(familyOf("richtmyer", "none", 4096), index);
  for (const [j, prime] of [
    [0, 2n],
    [2, 5n],
    [4095, 38873n],
  ]) {
    const square = (BigInt(index) ** 2n * prime) << 100n;
    let root = BigInt(Math.sqrt(Number(square)));
    for (let step = 0; step < 3; step++) root = (root + square / root) / 2n;
    expectClose(point[j], Number(root % 2n ** 50n) / 2 ** 50, { abs: 1e-11 });
  }
});

test("the lattice comes in the order of the reversed index", () => {
  const vector = latticeVector(5);
  const expected = Array.from(vector, (z) => Float64Array.of(0, 4, 2, 6, 1, 5, 3, 7).map((k) => ((k * z) % 8) / 8));
  expect(wholeSet(familyOf("lattice", "none", 5), 8)).toEqual(expected);
});

describe("Faure's sequences are their definitions", () => {
  const [base, size] = [5, 14];
  const places = Array.from({ length: size }, (_, i) => i);
  const choose = (n, k) => (k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const times = (entry) => (digits) =>
    places.map((i) => places.reduce((sum, k) => sum + entry(i, k) * digits[k], 0) % base);
  const repeat = (map, count, digits) => (count === 0 ? digits : repeat(map, count - 1, map(digits)));

  test.each([
    ["faure", (digits) => digits],
    ["gfaure", (digits, j) => repeat(times(choose), j, digits)],
    ["gfaure2", times((i, k) => Number(k <= i))],
  ])("%s", (generator, lower) => {
    for (const index of [1, 7, 624, 1234567]) {
      const digits = places.map((k) => Math.floor(index / base ** k) % base);
      pointAt(familyOf(generator, "none", 4), index).forEach((x, j) => {
        const result = lower(
          repeat(
            times((i, k) => choose(k, i)),
            j,
            digits,
          ),
          j,
        );
        expectClose(
          x,
          result.reduce((sum, digit, k) => sum + digit / base ** (k + 1), 0),
          { abs: 1e-15 },
        );
      });
    }
  });
});

test("polykorobov is every run of the guide's combined Tausworthe generator", () => {
  // z³ + z + 1 in steps of 1, and z⁷ + z³ + 1 in steps of 4, from each starting state.
  const runs = (degree, tap, step) =>
    Array.from({ length: 2 ** degree }, (_, state) => {
      const bits = Array.from({ length: degree }, (_, k) => (state >> k) & 1);
      while (bits.length < 60) bits.push(bits.at(-degree) ^ bits.at(tap - degree));
      return [0, 1, 2, 3, 4].map((j) => parseInt(bits.slice(j * step, j * step + 32).join(""), 2));
    });
  const expected = runs(3, 1, 1).flatMap((a) =>
    runs(7, 3, 4).map((b) => String(a.map((word, j) => (word ^ b[j]) >>> 0))),
  );
  const block = wholeSet(familyOf("polykorobov", "none", 5), 1024);
  expect(Array.from(block[0], (_, i) => String(block.map((values) => values[i] * 2 ** 32))).sort()).toEqual(
    expected.sort(),
  );
});
