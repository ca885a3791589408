import {
  InputError,
  discrepancy,
  korobovVector,
  mvnDraws,
  mvnProbability,
  mvtDraws,
  pointGenerator,
  polynomialLattice,
  qmcIntegrate,
  qmcPoints,
  replicateMean,
  unboundedPoints,
} from "../../src";
import peers from "../fixtures/points/peers.json";
import { expectClose } from "../support/close";
import { blockOf } from "../support/points";

/**
 * One cycle of the storage process dual to an insurer's reserve (RandQMC guide, appendix A.2), between two falls
 * through the initial reserve. The chance of ruin is the share of time that it spends above.
 */
function cycle(next, { rate, claim, premium, interest, reserve }) {
  const floor = premium / interest;
  let [level, length, above] = [reserve, 0, 0];
  for (;;) {
    const wait = -Math.log(next()) / rate;
    const untilReserve = Math.log((level + floor) / (reserve + floor)) / interest;
    if (level > reserve && wait >= untilReserve) return [above + untilReserve, length + untilReserve];
    length += wait;
    if (level > reserve) above += wait;
    level = Math.max(0, (level + floor) * Math.exp(-interest * wait) - floor) - claim * Math.log(next());
  }
}

describe("unbounded points", () => {
  function ruinEstimate(generator, size) {
    const points = unboundedPoints(size, { generator });
    let longest = 0;
    const ratios = Array.from({ length: 16 }, (_, replicate) => {
      let [above, length] = [0, 0];
      for (let i = 0; i < size; i++) {
        const next = points.point(replicate, i);
        let taken = 0;
        const times = cycle(() => ((longest = Math.max(longest, ++taken)), next()), peers.ruin);
        above += times[0];
        length += times[1];
      }
      return above / length;
    });
    return { ...replicateMean(ratios, 16, { confidence: 0.999 }), longest };
  }

  test.each([
    ["korobov", 1021],
    ["polykorobov", 1024],
    ["random", 1024],
  ])("%s gives Segerdahl's probability of ruin", (generator, size) => {
    const { value, error, longest } = ruinEstimate(generator, size);
    expectClose(value, peers.ruin.probability, { abs: error });
    expect(error).toBeLessThan(0.06 * value);
    expect(longest).toBeGreaterThan(100);
  });

  test.each(["korobov", "polykorobov"])("%s is stratified far past 4,096 coordinates", (generator) => {
    const points = unboundedPoints(16, { generator });
    const strata = Array.from({ length: 16 }, (_, i) =>
      Math.floor(16 * Array.from({ length: 5000 }, points.point(2, i)).at(-1)),
    );
    expect(new Set(strata).size).toBe(16);
  });

  test.each(["korobov", "polykorobov", "random"])(
    "a point of %s does not depend on what was read before",
    (generator) => {
      const [used, fresh] = [0, 1].map(() => unboundedPoints(64, { generator }));
      [
        [1, 60],
        [0, 3],
        [1, 40],
      ].forEach(([replicate, index]) => used.point(replicate, index)());
      expect(Array.from({ length: 9 }, used.point(1, 7))).toEqual(Array.from({ length: 9 }, fresh.point(1, 7)));
    },
  );
});

describe("a net of one's own", () => {
  test("a polynomial lattice has the digits of h·g/f", () => {
    // Over three elements, 1/(z² + 1) = z⁻² + 2z⁻⁴ + … and (z + 2)/(z² + 1) = z⁻¹ + 2z⁻² + 2z⁻³ + …
    const net = polynomialLattice(3, [1, 0, 1], [[1], [2, 1]]);
    expect(net.matrices).toEqual([
      [
        [0, 1],
        [1, 0],
      ],
      [
        [1, 2],
        [2, 2],
      ],
    ]);
    expect(qmcPoints(4, 2, { generator: net, randomize: "none" })).toEqual([
      [0, 0],
      [1 / 9, 5 / 9],
      [2 / 9, 7 / 9],
      [3 / 9, 8 / 9],
    ]);
  });

  const square = (entry) => Array.from({ length: 9 }, (_, i) => Array.from({ length: 9 }, (_, k) => entry(i, k)));
  const choose = (n, k) => (k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const faure = {
    base: 5,
    matrices: [0, 1, 2, 3, 4].map((j) => square((i, k) => (k < i ? 0 : (choose(k, i) * j ** (k - i)) % 5))),
  };

  test("integrates", () => {
    const { value, status } = qmcIntegrate((x) => Math.exp(x[0] + x[1]), [0, 0], [1, 1], { generator: faure });
    expect(status).toBe("ok");
    expectClose(value, (Math.E - 1) ** 2, { rel: 1e-4 });
  });

  test("gives a probability", () => {
    const cov = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((k) => (i === k ? 1 : 0.5)));
    const orthant = (generator) => mvnProbability({ cov, upper: 0 }, { generator, method: "sov", relTol: 1e-3 }).value;
    expectClose(orthant(faure), 1 / 5, { rel: 1e-3 });
    expect(() => orthant({ base: 5, matrices: faure.matrices.slice(0, 2) })).toThrow("one matrix a variable");
  });
});

test("blocks from a generator are the rows of qmcPoints", () => {
  const block = blockOf(pointGenerator(3, { seed: 9 }).replicate(1, 8), 0, 8);
  const rows = qmcPoints(8, 3, { seed: 9, replicates: 2 }).slice(8);
  expect(rows).toEqual(rows.map((_, i) => block.map((values) => values[i])));
});

test("the library agrees with the references that the cells do", () => {
  expect(korobovVector(89, 2)).toEqual([1, 34]);
  expectClose(discrepancy(peers.discrepancy[2].points, "wrap"), peers.discrepancy[2].wrap, { rel: 1e-13 });
  expectClose(mvnDraws(1, { cov: [[4]], mean: 1 }, { randomize: "none", skip: 2 })[0][0], 2.348979500392163, {
    rel: 1e-14,
  });
});

test.each([
  ["n", () => qmcPoints(1e9, 2)],
  ["n", () => qmcPoints(NaN, 2)],
  ["dimension", () => qmcPoints(4, 4097)],
  ["generator", () => qmcPoints(4, 2, { generator: "sobel" })],
  ["seed", () => qmcPoints(4, 2, { seed: -1 })],
  ["matrices", () => qmcPoints(2, 2, { generator: { base: 2, matrices: [[[1]]] } })],
  ["matrices, item 2", () => qmcPoints(2, 2, { generator: { base: 2, matrices: [[[1]], [[1, 0]]] } })],
  ["base", () => qmcPoints(2, 1, { generator: { base: 4, matrices: [[[1]]] } })],
  ["start + count", () => blockOf(pointGenerator(1).replicate(0, 8), 4, 5)],
  [
    "block",
    () =>
      pointGenerator(2)
        .replicate(0, 8)
        .fill(0, 8, [new Float64Array(8)]),
  ],
  ["index", () => unboundedPoints(8).point(0, 8)],
  ["generator", () => unboundedPoints(8, { generator: "sobol" })],
  ["modulus", () => polynomialLattice(3, [1, 2], [[1]])],
  ["df", () => mvtDraws(4, { cov: [[1]], df: 0 })],
  ["factor", () => mvnDraws(4, { cov: [[1]] }, { factor: "svd" })],
  ["replicates", () => replicateMean([1, 2], 1)],
  ["points", () => discrepancy([])],
  ["points, row 2", () => discrepancy([[0, 1], [0.5]])],
])("bad input is refused, naming %s", (argument, attempt) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(`${argument}: `);
});
