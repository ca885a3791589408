import { ruleFor } from "../../../../src/numerics/integrate/adaptive/rule-catalog";
import { expectClose } from "../../../support/close";

/** Falling lists of even powers with the given total. Symmetry settles every other monomial. */
function monomials(total, variables, largest = total) {
  if (total === 0) return [[]];
  if (variables === 0) return [];
  const firsts = Array.from({ length: Math.min(total, largest) / 2 }, (_, i) => 2 * i + 2);
  return firsts.flatMap((first) => monomials(total - first, variables - 1, first).map((rest) => [first, ...rest]));
}

function applied({ nodes, starts }, weights, powers) {
  return weights.reduce((total, weight, orbit) => {
    let sum = 0;
    for (let i = starts[orbit]; i < starts[orbit + 1]; i++)
      sum += powers.reduce((product, power, j) => product * nodes[nodes.length - 1 - j][i] ** power, 1);
    return total + (weight * sum) / (starts[orbit + 1] - starts[orbit]);
  }, 0);
}

const mean = (powers) => powers.reduce((product, power) => product / (power + 1), 1);
const upTo = (degree, dimension) =>
  Array.from({ length: (degree + 1) / 2 }, (_, half) => monomials(2 * half, dimension)).flat();

describe.each([
  [1, 31, 21],
  [2, 13, 65],
  [3, 11, 127],
  [2, 9, 33],
  [3, 9, 77],
  [4, 9, 153],
  [7, 9, 717],
  [15, 9, 37789],
  [2, 7, 21],
  [3, 7, 39],
  [5, 7, 103],
  [10, 7, 1265],
])("in %i variables, the rule of degree %i", (dimension, degree, size) => {
  const rule = ruleFor(dimension, degree);

  test(`has ${size} points, all inside the cube`, () => {
    expect(rule.size).toBe(size);
    expect(rule.nodes.every((coordinates) => coordinates.every((x) => Math.abs(x) < 1))).toBe(true);
  });

  test("is exact up to its degree and no further", () => {
    for (const powers of upTo(degree, dimension))
      expectClose(applied(rule, rule.weights, powers), mean(powers), { abs: dimension > 7 ? 1e-12 : 1e-14 }, powers);
    const errors = monomials(degree + 1, dimension).map((powers) => applied(rule, rule.weights, powers) - mean(powers));
    expect(Math.max(...errors.map(Math.abs))).toBeGreaterThan(1e-12);
    expectClose(applied(rule, rule.weights, [1, 2].slice(0, dimension)), 0, { abs: 1e-14 });
  });

  test("has null rules of falling degree", () => {
    const degrees = dimension === 1 ? [17, 13, 9] : [degree - 2, degree - 4, degree - 6];
    rule.nullRules.forEach((group, k) => {
      const largest = (some) =>
        Math.max(...group.flatMap((weights) => some.map((p) => Math.abs(applied(rule, weights, p)))));
      expect(largest(upTo(degrees[k], dimension))).toBeLessThan(1e-11);
      expect(largest(monomials(degrees[k] + 1, dimension))).toBeGreaterThan(1e-7);
    });
  });
});

test("a degree that the dimension lacks is refused with those it has", () => {
  expect(() => ruleFor(4, 11)).toThrow("degree: must be one of 7, 9 in 4 variables");
  expect(() => ruleFor(1, 7)).toThrow("Gauss-Kronrod");
});
