import { finish } from "../../../../src/numerics/computation";
import { RandomStream } from "../../../../src/numerics/points/random-stream";
import { logBivariateNormalCdf } from "../../../../src/numerics/probability/bivariate";
import { brownianProbability } from "../../../../src/numerics/probability/exact/brownian";
import { chain } from "../../../../src/numerics/probability/exact/chain";
import { intervalOf } from "../../../../src/numerics/probability/exact/interval";
import { linkOf } from "../../../../src/numerics/probability/exact/link";
import structured from "../../../fixtures/distributions/structured.json";
import { cell } from "../../../support/cells";
import { expectClose } from "../../../support/close";
import { chainMatrix, correlations, expectLog, solve } from "../../../support/exact-boxes";

const datesUpTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

test("matches brute force, in any order of the variables", () => {
  for (const { lower, upper, links, log } of structured.chain) {
    const matrix = chainMatrix(links);
    expectLog(solve({ lower, upper, correlation: matrix }), log, { slack: 1e-12 });
    const order = lower.map((_, i) => (7 * i + 2) % lower.length);
    const correlation = correlations(order.length, (i, j) => matrix[order[i]][order[j]]);
    const shuffled = solve({ lower: order.map((i) => lower[i]), upper: order.map((i) => upper[i]), correlation });
    expect(shuffled.method).toBe("Markov chain");
    expectLog(shuffled, log, { slack: 1e-12 });
  }
});

test.each([
  [1, 0],
  [12, 0],
  [250, 1e-4],
  [250, 1e-8],
  [1000, 0],
])("a walk of %i steps stays positive as Sparre Andersen says, to %p", (count, relTol) => {
  const times = datesUpTo(count);
  const result = finish(
    brownianProbability(
      times,
      times.map(() => 0),
      times.map(() => Infinity),
      relTol,
    ),
  );
  expectLog(
    result,
    times.reduce((sum, k) => sum + Math.log1p(-0.5 / k), 0),
    { most: relTol + 1e-12 },
  );
});

test("the general method agrees on the same matrices", async () => {
  for (const { lower, upper, links, log } of structured.chain.filter(({ links }) => links.length < 6)) {
    const [from, to] = [lower, upper].map((limits) => [limits.map((limit) => limit ?? "none")]);
    const matrix = chainMatrix(links).map((row) => [...row]);
    expectClose(await cell("MVNDIST", from, to, matrix, null, "method=sov; reltol=1e-3"), Math.exp(log), { rel: 2e-3 });
  }
});

test("a bridge of n steps stays positive with probability 1/n", () => {
  const correlation = correlations(199, (i, j) => Math.sqrt(((i + 1) * (199 - j)) / ((j + 1) * (199 - i))));
  expectLog(solve({ lower: 0, correlation }), -Math.log(200), { most: 1e-11 });
});

test.each([
  [-2, 3],
  [30, 40],
  [200, -150],
])("dates without limits drop out, leaving two at %p and %p", (first, last) => {
  const times = [0.01, 0.5, 1, 1.0001, 1.7, 2, 4];
  const lower = times.map((time) => ({ 1: first, 4: last })[time] ?? -Infinity);
  const result = finish(
    brownianProbability(
      times,
      lower,
      times.map(() => Infinity),
    ),
  );
  expectLog(result, logBivariateNormalCdf(-first, -last / 2, 0.5), { most: 1e-11 });
});

test("a chain run backwards gives the same probability, within the stated errors", () => {
  const random = new RandomStream(5);
  for (let trial = 0; trial < 60; trial++) {
    const links = datesUpTo(3 + random.below(25)).map(() =>
      linkOf([0.99, 0.9, 0, -0.95, random.uniform()][random.below(5)]),
    );
    const level = 4 * random.normal();
    const sides = [...links, 0].map(() => {
      const lower = level + random.normal();
      return intervalOf(lower, lower + [Infinity, 3, 0.5, 1e-6][random.below(1 + (trial % 4))]);
    });
    const relTol = [1e-4, 1e-8, 1e-13][trial % 3];
    const backwards = finish(chain([...sides].reverse(), [...links].reverse(), 0));
    expectLog(finish(chain(sides, links, relTol)), backwards.log, {
      most: relTol + 1e-11,
      slack: backwards.relativeError,
    });
  }
});

test("crossed limits are impossible, and dates all but equal are declined", () => {
  expect(finish(brownianProbability([1, 2], [0, 1], [1, 1])).log).toBe(-Infinity);
  expect(finish(brownianProbability([1, 1 + 1e-10], [0, 0], [1, 1]))).toBeUndefined();
});
