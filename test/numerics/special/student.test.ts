import { normalQuantile } from "../../../src/numerics/special/normal-quantile";
import { logStudentCdf, studentCdf, studentQuantile } from "../../../src/numerics/special/student";
import special from "../../fixtures/special/special.json";
import { expectClose } from "../../support/close";

test("tails match mpmath for df from 0.001 to 1e15", () => {
  for (const [t, df, log] of special.student) {
    expectClose(logStudentCdf(-t, df), log, { abs: 2e-15 * (1 - log) }, `log(${-t}, ${df})`);
    expectClose(studentCdf(t, df), -Math.expm1(log), { abs: 1e-15 }, `cdf(${t}, ${df})`);
  }
});

test("quantiles recover mpmath's arguments", () => {
  for (const [t, df, log] of special.student.filter(([, , log]) => log > -700)) {
    // A rounding of p moves t by this much.
    const sensitivity = 4e-15 * (1 - log) * Math.max(1, 1 / df) * (1 + t);
    expectClose(studentQuantile(Math.exp(log), df), -t, { abs: sensitivity }, `quantile(e^${log}, ${df})`);
  }
});

test.each([1e-200, 1e-9, 0.1, 0.5 - 1e-12, 0.75, 0.995])("the quantile at %p matches the closed form for df 2", (p) => {
  expectClose(studentQuantile(p, 2), (2 * p - 1) / Math.sqrt(2 * p * (1 - p)), { rel: 1e-13 });
});

test("extremes give their limits", () => {
  expect([-Infinity, 0, Infinity].map((x) => studentCdf(x, 3))).toEqual([0, 0.5, 1]);
  expect([0, 0.5, 1].map((p) => studentQuantile(p, 3))).toEqual([-Infinity, 0, Infinity]);
  expect(studentQuantile(0.01, 1e-3)).toBe(-Infinity);
  expectClose(studentCdf(-1e300, 1e-300), 0.5, { abs: 1e-13 });
  for (const df of [1e20, 1e200, 1e308, Infinity])
    expectClose(studentQuantile(0.01, df), normalQuantile(0.01), { rel: 1e-14 });
});
