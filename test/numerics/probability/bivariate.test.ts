import { finish } from "../../../src/numerics/computation";
import { RandomStream } from "../../../src/numerics/points/random-stream";
import { bivariateNormalCdf, logBivariateNormalCdf } from "../../../src/numerics/probability/bivariate";
import { genzBivariate } from "../../../src/numerics/probability/bivariate/genz";
import { meyerBivariate } from "../../../src/numerics/probability/bivariate/meyer";
import { intervalOf } from "../../../src/numerics/probability/exact/interval";
import { linkOf, spreadOf } from "../../../src/numerics/probability/exact/link";
import { rectangleByIntegral } from "../../../src/numerics/probability/exact/rectangle";
import { normalCdf } from "../../../src/numerics/special/normal";
import bivariate from "../../fixtures/distributions/bivariate.json";
import { expectClose } from "../../support/close";

const genz = (x, y, rho) => genzBivariate(x, y, rho, spreadOf(rho));
const meyer = (x, y, rho) => meyerBivariate(x, y, rho, spreadOf(rho));

/** Half lie along the ridge y = rho·x, where correlations near ±1 are hardest. */
function randomCases(count) {
  const random = new RandomStream(1);
  return Array.from({ length: count }, (_, i) => {
    const rho = i % 3 ? 2 * random.uniform() - 1 : Math.sign(random.normal()) * (1 - 10 ** (-15 * random.uniform()));
    const x = random.normal() * [1, 2, 4, 12][random.below(4)];
    return [x, i % 2 ? 3 * random.normal() : rho * x + 3 * spreadOf(rho) * random.normal(), rho];
  });
}

test.each(["body", "tail", "ridge"])("matches mpmath in the %s", (region) => {
  for (const [x, y, rho, p, log] of bivariate[region]) {
    const label = `(${x}, ${y}, ${rho})`;
    expectClose(bivariateNormalCdf(x, y, rho), p, { abs: Math.min(1e-15, Math.max(1e-10 * p, 1e-300)) }, label);
    expectClose(logBivariateNormalCdf(x, y, rho), log, { abs: 2e-14 - 1e-15 * log }, `log${label}`);
    for (const method of [genz, meyer]) expectClose(method(x, y, rho), p, { abs: 1e-15 }, method.name + label);
  }
});

test("Genz's quadrature and Meyer's recursion agree", () => {
  for (const [x, y, rho] of randomCases(20_000))
    expectClose(genz(x, y, rho), meyer(x, y, rho), { abs: 1e-15 }, `${[x, y, rho]}`);
});

test("every branch agrees with the integral of the conditional probability", () => {
  for (const [x, y, rho] of randomCases(2000)) {
    const { log, relativeError } = finish(
      rectangleByIntegral(intervalOf(-Infinity, x), intervalOf(-Infinity, y), linkOf(rho), 1e-14),
    );
    expectClose(bivariateNormalCdf(x, y, rho), Math.exp(log), { rel: 1e-10, abs: 1e-300 }, `${[x, y, rho]}`);
    expectClose(
      logBivariateNormalCdf(x, y, rho),
      log,
      { abs: relativeError + 2e-14 - 1e-15 * log },
      `log ${[x, y, rho]}`,
    );
  }
});

test.each([bivariateNormalCdf, genz, meyer])("%p has the closed forms and limits", (method) => {
  for (const rho of [-1, -0.999999, -0.5, 0, 0.93, 1]) {
    expectClose(method(0, 0, rho), Math.acos(-rho) / (2 * Math.PI), { abs: 3e-16 });
    for (const far of [1e3, 1e308, Infinity]) {
      expect([method(far, 0.7, rho), method(0.7, -far, rho), method(far, far, rho)]).toEqual([normalCdf(0.7), 0, 1]);
    }
  }
  expectClose(method(-1, 2, 0), normalCdf(-1) * normalCdf(2), { abs: 2e-16 });
  expectClose(method(1, 2, -1), normalCdf(1) - normalCdf(-2), { abs: 2e-16 });
  expect(method(-1, 0.5, -1)).toBe(0);
});
