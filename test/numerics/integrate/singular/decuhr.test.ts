// Examples 13 to 18 are those of Espelid and Genz (1994), with their values. They give five digits of 17; the rest are
// from a 400 by 400 Gauss-Legendre product in NumPy, after the substitution y = xv, which removes the singularity.
import { adaptiveIntegrate, adaptiveIntegrator } from "../../../../src/library/cubature";
import { expectClose } from "../../../support/close";

const { exp, hypot, log, sin, sqrt } = Math;
const cube = (dimension) => [new Array(dimension).fill(0), new Array(dimension).fill(1)];

// prettier-ignore
const EXAMPLES = [
  [13, ([x, y]) => (exp(2 * x + y * (1 - x)) * (1 - x)) / sqrt(x), 2, { singular: 1, alpha: -0.5 }, 3.22289153891637],
  [14, ([x, y, z]) => exp(x + x * y + z / 3) / sqrt(x + y), 3, { singular: 2, alpha: -0.5 }, 2.7878925361],
  [15, ([x, y, z]) => (-log(hypot(x, y, z)) * exp(x * y + z)) / sqrt(hypot(x, y, z)), 3, { singular: 3, alpha: -0.5, logTerm: true }, 0.1176364548],
  [16, ([x, y, z, u]) => x ** -1.5 * sin(x) * exp(x * y + z + 2 * u), 4, { singular: 1, alpha: -0.5 }, 12.7276493571],
  [17, ([x, y]) => x / hypot(x, y) / ((x - 0.5) ** 2 + (y - 0.5) ** 2 + 0.01), 2, { singular: 2, alpha: 0 }, 7.38715706983863],
  [18, ([x, y]) => x ** -0.7 * exp(2 * x + y), 2, { singular: 1, alpha: -0.7 }, 10.94423785717145],
];

describe.each(EXAMPLES)("example %i", (_, f, dimension, singularity, exact) => {
  test.each([
    ["as declared", singularity],
    ["with alpha and the logarithm estimated", { singular: singularity.singular }],
    ["with the paper's rule", { ...singularity, degree: [13, 11, 9][dimension - 2] }],
  ])("takes under 200,000 evaluations %s", (_, options) => {
    const result = adaptiveIntegrate(f, ...cube(dimension), { ...options, relTol: 1e-7, maxEvaluations: 200_000 });
    expect(result).toMatchObject({ status: "ok", method: "decuhr" });
    expectClose(result.value, exact, { abs: result.error + 1e-10 });
  });
});

test.each([2, 3])("example 18 in powers of x^%i is cheaper with that step", (m) => {
  const f = ([x, y]) => m * x ** (0.3 * m - 1) * exp(2 * x ** m + y);
  const [plain, stepped] = [1, m].map((step) => adaptiveIntegrate(f, ...cube(2), { singular: 1, step, relTol: 1e-11 }));
  expectClose(stepped.value, 10.94423785717145, { rel: 1e-11 });
  expect(stepped.evaluations).toBeLessThan(plain.evaluations);
});

test("a restart goes on from the last run and repeats nothing", () => {
  const [, f, , singularity, exact] = EXAMPLES[0];
  const seen = [];
  const integrator = adaptiveIntegrator((x) => (seen.push(`${x}`), f(x)), ...cube(2), singularity);
  const first = integrator.run({ relTol: 1e-12, maxEvaluations: 1000 });
  expect(first.status).toBe("budget");
  expect(first.evaluations).toBeLessThanOrEqual(1000);
  const second = integrator.run({ relTol: 1e-12 });
  expectClose(second.value, exact, { rel: 1e-12 });
  expect(second.evaluations).toBe(adaptiveIntegrate(f, ...cube(2), { ...singularity, relTol: 1e-12 }).evaluations);
  expect(seen).toHaveLength(second.evaluations + 1);
});

test("a vector of integrands shares the subdivision", () => {
  const results = adaptiveIntegrate(([x, y]) => [1 / hypot(x, y), x / (x * x + y * y)], ...cube(2), { singular: 2 });
  expectClose(results[0].value, 2 * Math.asinh(1), { rel: 1e-8 });
  expectClose(results[1].value, Math.PI / 4 + Math.LN2 / 2, { rel: 1e-8 });
});

test("the singular corner may be anywhere, and a range reversed or infinite", () => {
  const reversed = adaptiveIntegrate(([x, y]) => y / sqrt(3 - x), [3, 0], [2, 1], { singular: 1 });
  expectClose(reversed.value, -1, { rel: 1e-8 });
  const infinite = adaptiveIntegrate(([x, y]) => exp(-x - y) / sqrt(x), [0, 0], [Infinity, Infinity], { singular: 1 });
  expectClose(infinite.value, sqrt(Math.PI), { rel: 1e-8 });
});

test.each([-0.9, -0.69, -0.5, 0, 0.3])("a wrong alpha of %d still gives the right value", (alpha) => {
  const { value, status } = adaptiveIntegrate(EXAMPLES[5][1], ...cube(2), { singular: 1, alpha });
  expect(status).toBe("ok");
  expectClose(value, EXAMPLES[5][4], { rel: 1e-8 });
});

test("a peak that only resembles a singularity is not extrapolated as one", () => {
  const { value } = adaptiveIntegrate(([x]) => 1 / sqrt(x + 1e-10), ...cube(2), { singular: 1, alpha: -0.5 });
  expectClose(value, 2 * (sqrt(1 + 1e-10) - 1e-5), { rel: 1e-8 });
});

test("a peak inside the singular box is found in a formula", () => {
  const { value } = adaptiveIntegrate("y/SQRT(x)+NORM.DIST(x,1e-5,1e-8,FALSE)", ...cube(2), { singular: 1 });
  expectClose(value, 2, { rel: 1e-8 });
});

test("divergence and bad options are refused", () => {
  const attempt =
    (options, f = "1/(x+y)") =>
    () =>
      adaptiveIntegrate(f, ...cube(2), options);
  expect(attempt({ singular: 2, alpha: -1 }, "(x+y)^-2.5")).toThrow("distance^-2.5");
  expect(attempt({ singular: 2, alpha: -2 })).toThrow("alpha: must be a number above -2");
  expect(attempt({ singular: 3 })).toThrow("singular: must be a whole number from 1 to 2");
  expect(attempt({ alpha: -1 })).toThrow("Give singular too");
});
