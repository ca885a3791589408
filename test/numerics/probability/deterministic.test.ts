import { RandomStream } from "../../../src/numerics/points/random-stream";
import { deterministicProbability } from "../../../src/numerics/probability/deterministic";
import { boxOf, chainMatrix, correlations, expectLog, factorMatrix, solve } from "../../support/exact-boxes";

test("leaves a general matrix, or one just off a structure, to other methods", () => {
  const nudged = (matrix) => correlations(matrix.length, (i, j) => matrix[i][j] + (i === 2 && j === 4 ? 1e-10 : 0));
  const matrices = [
    correlations(5, () => -0.2),
    nudged(correlations(5, () => 0.5)),
    nudged(chainMatrix([0.9, 0.8, 0.7, 0.6])),
  ];
  for (const correlation of matrices) {
    for (const df of [4, Infinity]) expect(solve({ upper: 1, correlation, df })).toBeUndefined();
  }
});

test("multiplies independent blocks, also inside a t mixture", () => {
  const correlation = correlations(7, (i, j) => (i % 2 === j % 2 ? 0.5 : 0));
  for (const df of [3, Infinity]) expectLog(solve({ upper: 0, correlation, df }), -Math.log(5 * 4));
});

test.each([
  ["a long chain", { lower: 0, correlation: correlations(300, (i, j) => Math.sqrt((i + 1) / (j + 1))) }],
  ["a wide t problem", { upper: 2, correlation: factorMatrix(Array.from({ length: 60 }, (_, i) => i / 70)), df: 4 }],
])("pauses during %s", (_, problem) => {
  expect([...deterministicProbability(boxOf(problem))].length).toBeGreaterThan(5);
});

test("extreme input gives a probability and an error, never NaN", () => {
  const random = new RandomStream(4);
  const pick = (values) => values[random.below(values.length)];
  const limit = () => pick([-1, 1]) * pick([0, 1e-300, 1e-9, 0.7, 3, 39, 1e4, 1e15, 9e98, 1e200, 1e308, Infinity]);
  const rho = () => pick([-1, 1]) * pick([0, 1e-200, 0.4, 0.9, 0.999, 1 - 2 ** -53, 1]);
  for (let trial = 0; trial < 400; trial++) {
    const size = 1 + random.below(5);
    const rhos = Array.from({ length: size }, rho);
    const sides = rhos.map(() => [limit(), limit()].sort((a, b) => a - b));
    const df = pick([Infinity, Infinity, Infinity, pick([1e-300, 0.01, 3, 1e9, 1e308])]);
    const correlation = trial % 2 ? factorMatrix(rhos) : chainMatrix(rhos.slice(1));
    if (sides.some(([a, b]) => a === b)) continue;
    const result = solve({ lower: sides.map(([a]) => a), upper: sides.map(([, b]) => b), correlation, df }, 1e-6);
    if (result && !(result.log <= 0 && result.relativeError >= 0 && (result.log < -750 || result.relativeError < 1e-5)))
      throw new Error(`${JSON.stringify(result)} for ${sides.join(" and ")}; ${rhos}; df ${df}`);
  }
});
