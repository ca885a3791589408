import { gaussRule } from "../../../src";
import { gaussHermite, gaussLaguerre, gaussLegendre } from "../../../src/numerics/integrate/gauss-rules";
import references from "../../fixtures/expectations/references.json";
import { expectClose } from "../../support/close";

const PLACES = { legendre: [-1, 1], hermite: [0, 1], laguerre: [0, 1] };
const apply = ({ nodes, weights }, f) => nodes.reduce((sum, x, i) => sum + weights[i] * f(x), 0);

test.each(references.gauss)("%s, %i points: node %i and its weight match mpmath", (family, n, i, node, weight) => {
  const { nodes, weights } = gaussRule(family, n, ...PLACES[family]);
  expectClose(nodes[i], node, { rel: 4e-15 });
  expectClose(weights[i], weight, { rel: 1e-12 });
});

test.each([
  ["Legendre", gaussLegendre, 2],
  ["Hermite", gaussHermite, 1],
  ["Laguerre", gaussLaguerre, 1],
])("%s's nodes are distinct and its weights add up, at sizes from 1 to 512", (_, rule, total) => {
  for (let n = 1; n <= 512; n += n < 64 ? 1 : 7) {
    const { nodes } = rule(n);
    expect(nodes.every((x, i) => i === 0 || x > nodes[i - 1] + 1e-6)).toBe(true);
    expectClose(
      apply(rule(n), () => 1),
      total,
      { rel: 1e-14 },
    );
  }
});

test.each([1, 2, 5, 9])("the rules of %i points are exact for their forms of the highest degree", (n) => {
  const top = 2 * n - 1;
  const product = (from, step) => (from > 1 ? from * product(from - step, step) : 1);
  const rel = 1e-13;
  expectClose(
    apply(gaussRule("legendre", n, 3, 1), (x) => x ** top),
    (1 - 3 ** (2 * n)) / (2 * n),
    { rel },
  );
  expectClose(
    apply(gaussHermite(n), (z) => z ** (top - 1)),
    product(top - 2, 2),
    { rel },
  );
  const downward = gaussRule("laguerre", n, 1, -2, { weights: "normal" });
  expectClose(
    apply(downward, (x) => (1 - x) ** top),
    (Math.exp(2) * product(top, 1)) / 4 ** n,
    { rel },
  );
  for (const [a, b] of [
    [2, 1],
    [-2, -1],
  ]) {
    const rational = gaussRule("rational", n, a, b);
    expectClose(
      apply(rational, (x) => Math.abs(x + b) ** -(2 * n + 1)),
      9 ** -n / (2 * n),
      { rel },
    );
    expect(rational.nodes.every((x) => x / a > 1)).toBe(true);
  }
});
