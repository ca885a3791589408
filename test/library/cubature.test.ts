import { adaptiveIntegrate, adaptiveIntegrator } from "../../src/library/cubature";
import { normalPdf } from "../../src/numerics/special/normal";
import { expectClose } from "../support/close";
import { dice } from "../support/integral-traps";

const { PI, abs, cos, exp, log, sin, sqrt } = Math;
const cube = (dimension) => [new Array(dimension).fill(0), new Array(dimension).fill(1)];

test.each([
  ["a peak far from the finite limit", ([x]) => exp(-x * x), [-Infinity], [40], sqrt(PI)],
  ["a density at the end of a long range", ([x]) => normalPdf((x - 0.3) / 0.01) / 0.01, [-1000], [0.5], 1],
  ["a peak in a box 100 times its width", ([x, y]) => exp(-((x - 7) ** 2) - (y + 13) ** 2), [-50, -50], [50, 50], PI],
  ["whole periods", ([x]) => sin(8 * x) ** 2, [0], [2 * PI], PI],
  ["a product flat along the middle lines", (x) => x.reduce((p, t) => p * sin(2 * PI * t) ** 2, 8), ...cube(3), 1],
  ["a strong singularity at 0", ([x]) => log(x) * x ** -0.9, [0], [1], -100],
  ["a singularity at each end", ([x]) => 1 / sqrt((1 - x) * (1 + x)), [-1], [1], PI],
  [
    "a peak that levels off at the end",
    ([x]) => (1 + 2 ** -33 - x) ** -0.5,
    [0],
    [1],
    2 * (sqrt(1 + 2 ** -33) - 2 ** -16.5),
  ],
  ["a slow tail", ([x]) => x ** -1.1, [1], [Infinity], 10],
  ["a triangle", ([x, y]) => x * y, [0, 0], [1, ([x]) => 1 - x], 1 / 24],
  ["a formula", "1+NORM.DIST(x,0.123,1e-7,FALSE)", [0], [1], 2],
])("integrates %s", (_, f, lower, upper, exact) => {
  const { value, status } = adaptiveIntegrate(f, lower, upper);
  expect(status).toBe("ok");
  expectClose(value, exact, { rel: 1e-8 });
});

test("finds a callback's jump or kink, however close to a cut", () => {
  const random = dice(1);
  for (let count = 0; count < 60; count++) {
    const at = 0.125 + 0.75 * random.place();
    expectClose(adaptiveIntegrate(([x]) => (x < at ? exp(x) : 0), [0], [1]).value, Math.expm1(at), { rel: 1e-8 });
    expectClose(adaptiveIntegrate(([x]) => abs(x - at), [0], [1]).value, at * at - at + 0.5, { rel: 1e-8 });
  }
});

test.each([
  [2, 7],
  [2, 9],
  [2, 13],
  [3, 7],
  [3, 11],
  [3, undefined],
  [4, 9],
  [5, undefined],
])("in %i variables at degree %s, the stated error holds on random waves and peaks", (dimension, degree) => {
  const random = dice(dimension);
  for (let count = 0; count < 4; count++) {
    const [a, u] = [8 / dimension, 1].map((most) => Array.from({ length: dimension }, () => random.between(0.1, most)));
    const f = (x) => [
      cos(x.reduce((sum, t, j) => sum + a[j] * t, 1)),
      x.reduce((p, t, j) => p / (a[j] ** -2 + (t - u[j]) ** 2), 1),
    ];
    const exact = [
      a.reduce((p, c) => (p * 2 * sin(c / 2)) / c, cos(a.reduce((sum, c) => sum + c / 2, 1))),
      a.reduce((p, c, j) => p * c * (Math.atan(c * (1 - u[j])) + Math.atan(c * u[j])), 1),
    ];
    adaptiveIntegrate(f, ...cube(dimension), { degree, relTol: 1e-6 }).forEach(({ value, error, status }, k) => {
      expect(status).toBe("ok");
      expectClose(value, exact[k], { abs: error });
    });
  }
});

test.each([
  ["a pole", ([x]) => 1 + 1e-3 / x, [0], [1], /diverge/],
  ["a slow tail", ([x, y]) => 1 / (1 + x * x + y * y), [0, 0], [Infinity, Infinity], /diverge/],
  ["a function that was 0 wherever it was tried", ([x]) => Number(abs(x - 0.123) < 1e-9), [0], [1], /0 at every point/],
])("does not accept %s", (_, f, lower, upper, advice) => {
  const result = adaptiveIntegrate(f, lower, upper, { relTol: 1e-2 });
  expect(result.status).not.toBe("ok");
  expect(result.advice).toMatch(advice);
});

test("a restart keeps its work", () => {
  let calls = 0;
  const integrator = adaptiveIntegrator(([x, y]) => (calls++, sqrt(x + y)), ...cube(2));
  const [rough, fine] = [1e-4, 1e-12].map((relTol) => integrator.run({ relTol }));
  expectClose(fine.value, (4 / 15) * (2 ** 2.5 - 2), { rel: 1e-12 });
  expect(fine.evaluations).toBeGreaterThan(rough.evaluations);
  expect(calls).toBe(fine.evaluations + 1);
});

test("bad input names the argument", () => {
  expect(() => adaptiveIntegrate(() => 1, ...cube(16))).toThrow("lower: must be an array of 1 to 15");
  expect(() => adaptiveIntegrate(([x]) => log(x), [-1], [3])).toThrow("f: is not a finite number at x = ");
  expect(() => adaptiveIntegrate("x*y", [0, 0], [1, ([x]) => x])).toThrow("must be numbers when f is a formula");
});
