import { chiScaleQuantile, logChiScaleDensity, logChiScaleQuantile } from "../../../src/numerics/special/chi";
import { logGammaRatio, logGammaTail } from "../../../src/numerics/special/gamma";
import special from "../../fixtures/special/special.json";
import { expectClose } from "../../support/close";

test("gamma tails match mpmath for df from 0.01 to 1e14", () => {
  for (const [logScale, df, log] of special.chi) {
    const tail = logGammaTail(2 * logScale, df / 2, logScale < 0 ? "lower" : "upper");
    expectClose(tail, log, { abs: 1e-14 * (1 - log) }, `tail(${logScale}, ${df})`);
  }
});

test("quantiles recover mpmath's arguments", () => {
  for (const [logScale, df, log] of special.chi.filter(([logScale, , log]) => log > (logScale < 0 ? -700 : -5))) {
    const p = logScale < 0 ? Math.exp(log) : -Math.expm1(log);
    expectClose(
      logChiScaleQuantile(p, df),
      logScale,
      { abs: 1e-13 * (Math.abs(logScale) + df ** -0.5) },
      `(${p}, ${df})`,
    );
  }
});

test("with df 2 the square of the scale is exponential", () => {
  for (const p of [1e-100, 0.3, 0.9, 1 - 2 ** -53])
    expectClose(chiScaleQuantile(p, 2), Math.sqrt(-Math.log1p(-p)), { rel: 1e-13 });
  expectClose(logChiScaleDensity(0.4, 2), Math.LN2 + 0.8 - Math.exp(0.8), { abs: 2e-15 });
});

test.each([1e-12, 1e-4, 0.05, 1, 1e6, 1e30, 1e300])("quantiles are finite and rise with p at df %p", (df) => {
  const logs = [1e-300, 1e-10, 0.2, 0.5, 0.8, 0.999, 1 - 1e-7].map((p) => logChiScaleQuantile(p, df));
  expect(logs.every((log, i) => Number.isFinite(log) && (i === 0 || log > logs[i - 1]))).toBe(true);
});

test("the gamma ratio follows Γ(a + 2) = (a + 1)·a·Γ(a)", () => {
  for (const a of [0.01, 3, 9.9, 10, 1e4, 1e15]) expectClose(logGammaRatio(a, 2), Math.log1p(1 / a), { abs: 1e-14 });
});
