import { finish } from "../../../../src/numerics/computation";
import { RandomStream } from "../../../../src/numerics/points/random-stream";
import { bivariateNormalCdf } from "../../../../src/numerics/probability/bivariate";
import { intervalOf } from "../../../../src/numerics/probability/exact/interval";
import { linkOf } from "../../../../src/numerics/probability/exact/link";
import { oneFactor } from "../../../../src/numerics/probability/exact/one-factor";
import { logNormalPdf, normalInterval } from "../../../../src/numerics/special/normal";
import trivariate from "../../../fixtures/distributions/trivariate.json";
import { chainMatrix, correlations, expectLog, solve } from "../../../support/exact-boxes";

const matrixOf = (rhos) => correlations(3, (i, j) => rhos[i + j - 1]);

test.each(Object.keys(trivariate))("boxes match mpmath for %s correlations", (kind) => {
  for (const [lower, upper, rhos, p] of trivariate[kind]) {
    expectLog(solve({ lower, upper, correlation: matrixOf(rhos) }), Math.log(p));
    expectLog(solve({ lower, upper, correlation: matrixOf(rhos) }, 1e-6), Math.log(p), { most: 2e-6 });
  }
});

test("far and thin boxes agree with the integral over the middle of a chain", () => {
  const random = new RandomStream(3);
  for (let trial = 0; trial < 200; trial++) {
    // Products of these are exact, so both methods see the same matrix.
    const rhos = [0, 1].map(() => Math.sign(random.normal()) * (1 - 2 ** -(1 + random.below(20))));
    const links = [rhos[0], 1, rhos[1]].map(linkOf);
    const middle = 6 * random.normal();
    const lower = links.map(({ rho, spread }) => rho * middle + 5 * spread * random.normal());
    const upper = lower.map((limit) => limit + [Infinity, 1, 1e-7][random.below(3)]);
    const other = finish(
      oneFactor(
        lower.map((limit, i) => intervalOf(limit, upper[i])),
        links,
        1e-14,
      ),
    );
    expectLog(solve({ lower, upper, correlation: chainMatrix(rhos) }), other.log, {
      most: 1e-10,
      slack: other.relativeError,
    });
  }
});

test("a speck far out has the density times its volume", () => {
  const width = 2 ** -40;
  const log =
    2 * Math.log(width) + logNormalPdf(7 + width / 2) + logNormalPdf((0.4 * (7 + width / 2)) / 0.8) - Math.log(0.8);
  expectLog(solve({ lower: 7, upper: 7 + width, correlation: chainMatrix([0.6]) }), log);
});

describe("singular matrices", () => {
  const sumToZero = correlations(3, () => -0.5);

  test("three variables that add up to 0 are never all negative", () => {
    expect(solve({ upper: [0, -0.1, 0], correlation: sumToZero }).log).toBe(-Infinity);
  });

  test("they are all below a limit on a triangle", () => {
    const p = 1 - 3 * normalInterval(1, Infinity) + 3 * bivariateNormalCdf(-1, -1, -0.5);
    expectLog(solve({ upper: 1, correlation: sumToZero }), Math.log(p), { slack: 1e-15 });
    // A tiny triangle has the density at 0 times its area.
    expectLog(solve({ upper: 1e-9, correlation: sumToZero }), Math.log((3 * Math.sqrt(3) * 1e-18) / (2 * Math.PI)));
  });

  test("just short of singular, the orthant keeps its digits", () => {
    const gap = 2 ** -50;
    const p = (3 * gap) / Math.sqrt(0.75) / (4 * Math.PI);
    expectLog(solve({ upper: 0, correlation: correlations(3, () => gap - 0.5) }), Math.log(p), { most: 1e-11 });
  });

  test("perfect correlations merge variables", () => {
    const result = solve({ upper: [1, 0.3, 2], correlation: matrixOf([-1, 1, -1]) });
    expectLog(result, Math.log(normalInterval(-0.3, 1)));
  });
});
