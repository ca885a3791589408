import { InputError, qmcControlled, qmcIntegrate, qmcRatio, sobolIndices } from "../../src";
import { expectClose } from "../support/close";

const SQUARE = [
  [0, 0],
  [1, 1],
];

test("integrates a callback over infinite and variable limits", () => {
  const { value, status } = qmcIntegrate((x) => Math.exp(-x[0]), [0, 0], [Infinity, (x) => x[0]], { relTol: 1e-3 });
  expect(status).toBe("ok");
  expectClose(value, 1, { rel: 1e-3 });
});

test("finds a peak far out without a formula to read", () => {
  const f = (x) => Math.exp(-((x[0] - 500) ** 2));
  expectClose(qmcIntegrate(f, [-Infinity], [Infinity]).value, Math.sqrt(Math.PI), { rel: 1e-4 });
});

test("an array of values gives an array of estimates", () => {
  const estimates = qmcIntegrate((x) => [x[0], x[0] * x[1]], ...SQUARE, { method: "guaranteed" });
  expect(estimates).toHaveLength(2);
  estimates.forEach(({ value }, k) => expectClose(value, [0.5, 0.25][k], { rel: 1e-4 }));
});

test("values that are all 0 are not an error of 0", () => {
  const options = { maxEvaluations: 50_000 };
  const rare = qmcIntegrate((x) => Number(x[0] < 1e-9), [0], [1], options);
  expect([rare.value, rare.status, rare.error > 1e-5]).toEqual([0, "budget", true]);
  expect(qmcIntegrate(() => 0, [0], [Infinity], options).status).toBe("unverified");
  expect(qmcIntegrate(() => 7, [0], [1]).status).toBe("ok");
});

test("a promise of continuity allows a tight tolerance", () => {
  const options = { relTol: 1e-7, maxEvaluations: 300_000 };
  expect(qmcIntegrate((x) => Math.exp(x[0]), [0], [1], options).status).toBe("budget");
  const { value, status } = qmcIntegrate((x) => Math.exp(x[0]), [0], [1], { ...options, continuous: true });
  expect(status).toBe("ok");
  expectClose(value, Math.E - 1, { rel: 1e-7 });
});

test("coefficients that grow with the sample make the guaranteed method's answer unverified", () => {
  let calls = 0;
  // Smooth for the first 1,024 points, and rough for the next: what a feature on a finer scale looks like.
  const f = (x) => x[0] + (++calls > 1025 ? Math.sin(1e9 * x[0] ** 2) : 0);
  const { status, advice } = qmcIntegrate(f, [0], [1], {
    method: "guaranteed",
    safeguards: false,
    points: 2048,
    absTol: 1,
  });
  expect([status, advice]).toEqual(["unverified", expect.stringMatching(/decay steadily/)]);
});

test("controls, ratios and indices take callbacks", () => {
  const product = (x) => x[0] * x[1];
  const options = { absTol: 2e-3 };
  expectClose(
    qmcControlled((x) => Math.sin(product(x)), [{ f: product, integral: 0.25 }], ...SQUARE, options).value,
    0.239811742,
    { abs: 2e-3 },
  );
  expectClose(qmcRatio(product, (x) => x[0], ...SQUARE, options).value, 0.5, { abs: 2e-3 });
  const [{ firstOrder, total }] = sobolIndices(product, ...SQUARE, options);
  expectClose(firstOrder.value, 3 / 7, { abs: 2e-3 });
  expectClose(total.value, 4 / 7, { abs: 2e-3 });
});

test.each([
  [() => qmcIntegrate("x", [0], [1]), /^f: must be a function/],
  [() => qmcIntegrate(() => NaN, [0], [1]), /^f: is not a finite number at x = /],
  [() => qmcIntegrate(() => undefined, [0], [1]), /^f: must return/],
  [() => qmcIntegrate((x) => (x[0] < 0.9 ? [1, 2] : [1]), [0], [1]), /^f: must return/],
  [() => qmcIntegrate(() => 1, 0, 1), /^lower: must be an array/],
  [() => qmcIntegrate(() => 1, [0], [NaN]), /^upper, item 1/],
  [() => qmcIntegrate(() => 1, [0], [1, 1]), /^upper: has 2/],
  [() => qmcIntegrate(() => 1, [0], [1], { method: "sure" }), /^method/],
  [() => qmcRatio(() => 1, null, [0], [1]), /^g: /],
  [() => qmcControlled(() => 1, [{ f: () => 1 }], [0], [1]), /^controls, item 1, integral/],
])("bad input %# throws an InputError that names the argument", (run, message) => {
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});
