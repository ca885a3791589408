// Figures are from the tables of Hoover (1977), where the error is the integral less the rule.
import { correctedIntegrate, correctedRule } from "../../../../src/library/cubature";
import { extrapolate } from "../../../../src/numerics/integrate/singular/richardson";
import { expectClose } from "../../../support/close";

const CATALAN = 0.915965594177219;
const onSquare = (rule, n) => correctedRule(rule, n, "1/(1+x^2*y^2)", [0, 0], [1, 1]);

test("MINTOV calls the function and its derivatives as often as Table 7.1.1 says", () => {
  const counts = [1, 2, 4, 8, 16, 32, 64, 100].map((n) => {
    const calls = new Set();
    const record = (x, axes = []) => Number(Boolean(calls.add(`${axes}:${x}`)));
    const { evaluations } = correctedRule("simpson", n, record, [0, 0], [1, 1], { derivative: record });
    // Each of the four callbacks is also tried once, off the grid, to check what it returns.
    expect(calls.size - 4).toBe(evaluations);
    return evaluations;
  });
  expect(counts).toEqual([17, 29, 65, 185, 617, 2249, 8585, 20609]);
});

test("MINTOV has Table 6.3.2's counts in 1 to 6 variables", () => {
  const count = (d) => correctedRule("simpson", 2, "1", new Array(d).fill(0), new Array(d).fill(1)).evaluations;
  expect([1, 2, 3, 4, 5, 6].map(count)).toEqual([7, 29, 125, 529, 2165, 8569]);
});

test.each([
  ["simpson", 5, 89, -2.2e-8],
  ["simpson", 10, 269, -3.39e-10],
  ["midpoint", 5, 45, -1.11e-6],
  ["midpoint", 10, 140, -6.97e-8],
])("the corrected %s rule with %i subdivisions matches Table 7.1.2", (rule, n, evaluations, error) => {
  expect(onSquare(rule, n).evaluations).toBe(evaluations);
  expectClose(CATALAN - onSquare(rule, n).value, error, { rel: 5e-3 });
});

test("MINTOV matches Table 7.2.1.1 in three variables", () => {
  const error = (n) => Math.log(64) - 3 - correctedRule("simpson", n, "LN(x*y*z)", [1, 1, 1], [2, 2, 2]).value;
  expectClose(error(1), -6.41e-5, { rel: 5e-3 });
  expectClose(error(10), -1.14e-10, { rel: 5e-3 });
});

test.each([
  ["midpoint", 3],
  ["trapezoid", 3],
  ["simpson", 5],
])("the corrected %s rule has degree %i", (rule, degree) => {
  const error = (power) => {
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [1, 2, 3].filter((_, j) => k & (1 << j)));
    const signed = corners.map((c) => (-1) ** (3 - c.length) * c.reduce((sum, a) => sum + a, 1) ** (power + 3));
    const exact = signed.reduce((sum, term) => sum + term) / (6 * (power + 1) * (power + 2) * (power + 3));
    return Math.abs(correctedRule(rule, 2, `(1+x+2*y+3*z)^${power}`, [0, 0, 0], [1, 1, 1]).value / exact - 1);
  };
  expect(error(degree)).toBeLessThan(1e-14);
  expect(error(degree + 1)).toBeGreaterThan(1e-7);
});

test("corrected trapezoidal sums extrapolate to the diagonal of Table 3.7.2", () => {
  const sums = [1, 2, 4, 8].map((n) => correctedRule("trapezoid", n, "PI()*SIN(PI()*x)/2", [0], [1]).value);
  [0.822467033424, 1.00225144764, 0.999991575848, 1.00000000814].forEach((entry, k) =>
    expectClose(extrapolate(sums, k, [4, 6, 8]), entry, { abs: 1e-11 }),
  );
});

test.each([
  [1e-1, 360, -1.11e-3],
  [1e-2, 989, -5.07e-5],
  [1e-4, 2824, -3.0e-6],
  [1e-5, 9109, -1.63e-7],
  [1e-6, 32186, -9.14e-9],
  [1e-8, 122135, -5.06e-10],
])("DC-MQUAD at a tolerance of %d stops where Table 7.2.2.1 does", (relTol, evaluations, error) => {
  const limits = [-1, 1].map((sign) => new Array(3).fill((sign * Math.PI) / 2));
  const result = correctedIntegrate("PRODUCT(COS(x))", ...limits, { relTol });
  expect(result).toMatchObject({ evaluations, status: "ok", method: "mintov" });
  expectClose(1 - result.value / 8, error, { rel: 1e-2 });
});

test("each correction saves Romberg work", () => {
  const results = [0, 1, 3].map((corrections) =>
    correctedIntegrate("PI()*SIN(PI()*x)/2", [0], [1], { method: "romberg", corrections, relTol: 1e-11 }),
  );
  for (const { value, error } of results) expectClose(value, 1, { abs: error });
  expect(results[1].evaluations).toBeLessThanOrEqual(results[0].evaluations);
  expect(results[2].evaluations).toBeLessThan(results[0].evaluations);
});

test.each(["mintov", "romberg"])("%s is not fooled by a callback that is 0 on its first grids", (method) => {
  for (const k of [8, 15, 64]) {
    const derivative = ([x]) => k * Math.sin(2 * k * x);
    const { value } = correctedIntegrate(([x]) => Math.sin(k * x) ** 2, [0], [2 * Math.PI], { method, derivative });
    expectClose(value, Math.PI, { rel: 1e-8 }, `frequency ${k}`);
  }
});

test("bad input is refused with the remedy", () => {
  expect(() => correctedIntegrate(([x]) => x, [0], [1])).toThrow("derivative: is needed with a callback");
  expect(() => correctedIntegrate("x", [0], [Infinity])).toThrow("need finite limits");
  expect(() => correctedRule("simpson", 1e6, "x*y", [0, 0], [1, 1])).toThrow("subdivisions: would take over");
  expect(() => correctedRule("boole", 2, "x", [0], [1])).toThrow("rule: must be one of");
});
