import {
  logNormalCdf,
  logNormalInterval,
  millsRatio,
  normalCdf,
  normalInterval,
  normalPdf,
  stripRatio,
} from "../../../src/numerics/special/normal";
import { normalQuantile, normalQuantileFromLog } from "../../../src/numerics/special/normal-quantile";
import { quickExp } from "../../../src/numerics/special/quick-exp";
import special from "../../fixtures/special/special.json";
import { expectClose } from "../../support/close";

test("the distribution, its logarithm, the density and the Mills ratio are right to a few roundings", () => {
  for (const [x, cdf, log, pdf, mills] of special.normal) {
    expectClose(normalCdf(x), cdf, { rel: 1e-15 }, `cdf(${x})`);
    expectClose(logNormalCdf(x), log, { rel: 1e-15 }, `log(${x})`);
    expectClose(normalPdf(x), pdf, { rel: 1e-15 }, `pdf(${x})`);
    if (x > -30) expectClose(millsRatio(x), mills, { rel: 1e-15 }, `mills(${x})`);
  }
});

test("intervals keep their digits when thin or far out", () => {
  for (const [lower, upper, log] of special.interval) {
    const allowed = 1e-15 * (1 - log);
    expectClose(logNormalInterval(lower, upper), log, { abs: allowed }, `log(${lower}, ${upper})`);
    expectClose(normalInterval(lower, upper), Math.exp(log), { rel: allowed, abs: 1e-307 }, `(${lower}, ${upper})`);
  }
});

test("a width given apart survives limits that have rounded together", () => {
  expectClose(normalInterval(7, 7, 1e-30), 1e-30 * normalPdf(7), { rel: 1e-15 });
  expectClose(stripRatio(1e6, 1e-30), 1e-30, { rel: 1e-15 });
});

test("infinite and empty intervals give their limits", () => {
  expect([normalCdf(-Infinity), normalCdf(Infinity), normalPdf(Infinity)]).toEqual([0, 1, 0]);
  expect(normalInterval(-Infinity, Infinity)).toBe(1);
  expect(logNormalInterval(-Infinity, Infinity)).toBeCloseTo(0, 300);
  for (const [lower, upper] of [
    [1, 1],
    [2, 1],
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ]) {
    expect([normalInterval(lower, upper), logNormalInterval(lower, upper)]).toEqual([0, -Infinity]);
  }
});

test("quantiles are right to a few roundings, from a probability or its logarithm", () => {
  for (const [p, x] of special.quantile) expectClose(normalQuantile(p), x, { rel: 1e-15 }, `quantile(${p})`);
  for (const [log, x] of special.quantileFromLog)
    expectClose(normalQuantileFromLog(log), x, { rel: 1e-15 }, `from ${log}`);
  expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
});

test("the quick exponential agrees with Math.exp over its range", () => {
  for (let x = -48; x <= 8; x += 0.0137) expectClose(quickExp(x), Math.exp(x), { rel: 5e-16 }, `exp(${x})`);
  expect(quickExp(-Infinity)).toBe(0);
});
