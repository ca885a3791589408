import fc from "fast-check";
import { createEvaluator } from "../../src/formula/evaluator";
import { REGISTER_VALUES, sharedProcessor } from "../../src/formula/simd";
import { finish } from "../../src/numerics/computation";
import { expectClose } from "../support/close";
import { compile, randomFormula } from "./support";

const PROCESSORS = [
  ["SIMD", sharedProcessor()],
  ["TypeScript", { registers: new Float64Array(REGISTER_VALUES) }],
];

function run(processor, text, points) {
  const values = [new Float64Array(points[0].length)];
  finish(createEvaluator(compile(text, points.length).program, processor)).run(points, points[0].length, values);
  return values[0];
}

test("the SIMD loops load", () => {
  expect(sharedProcessor().runLoop).toBeInstanceOf(Function);
});

describe.each(PROCESSORS)("in %s", (_, processor) => {
  test("random formulas give the same bits as plain JavaScript", () => {
    const points = [Float64Array.of(0.7, -1.3, 2, 0, 41.1), Float64Array.of(0.2, 0.9, 2, -1, -0.01)];
    const agrees = ({ text, at }) =>
      run(processor, text, points).every((value, i) => Object.is(value + 0, at([points[0][i], points[1][i]]) + 0));
    fc.assert(fc.property(randomFormula, agrees), { seed: 2, numRuns: 1000 });
  });

  test("EXP is right to the last places over its whole range", () => {
    const edges = [0, 1e-300, 709.78, 709.79, -708, -745, -746, 1e300, -1e300, Infinity, -Infinity];
    for (const width of [1, 30, 700]) {
      const x = Float64Array.from({ length: 256 }, (_, i) => edges[i] ?? width * Math.sin(i * i));
      run(processor, "EXP(x)", [x]).forEach((value, i) =>
        Number.isFinite(Math.exp(x[i]))
          ? expectClose(value, Math.exp(x[i]), { rel: 4e-16, abs: 5e-324 })
          : expect(value).toBe(Infinity),
      );
    }
    expect(run(processor, "EXP(x)", [Float64Array.of(NaN)])[0]).toBeNaN();
  });

  test("a formula that holds too much for one block takes it in parts", () => {
    const x = Float64Array.from({ length: 255 }, (_, i) => 1 + i);
    // The variance of k·x over k = 1…n needs every term twice.
    const values = run(processor, "LET(v, ABS(SEQUENCE(10001)*x), m, AVERAGE(v), SUMSQ(v-m)/10001)", [x]);
    values.forEach((value, i) => expectClose(value, (x[i] ** 2 * (10001 ** 2 - 1)) / 12, { rel: 1e-12 }));
  });
});
