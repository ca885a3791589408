import fc from "fast-check";
import { finish } from "../../../../src/numerics/computation";
import { simplify } from "../../../../src/numerics/probability/simplify";
import { chooseAndSample } from "../../../../src/numerics/probability/sov/choose";
import { smallBoxProbability } from "../../../../src/numerics/probability/sov/plain";
import { BOXES, equicorrelated, fromLoadings } from "../../../support/boxes";
import { expectClose } from "../../../support/close";

const boxOf = ({ cov, ...limits }) => simplify({ ...limits, correlation: cov.map((row) => Float64Array.from(row)) });
const between = (low, high) => fc.integer({ min: 1, max: 999 }).map((step) => low + ((high - low) * step) / 1000);

const variables = fc.record({
  loadings: fc.array(between(-0.49, 0.49), { minLength: 4, maxLength: 4 }),
  lower: fc.oneof(fc.constant(-Infinity), between(-5, -1)),
  upper: fc.oneof(between(0.5, 3), between(3, 6)),
});
const boxes = fc.array(variables, { minLength: 4, maxLength: 15, size: "max" }).map((all) =>
  boxOf({
    cov: fromLoadings(all.map(({ loadings }) => loadings)),
    lower: all.map(({ lower }) => lower),
    upper: all.map(({ upper }) => upper),
  }),
);
const requests = fc
  .tuple(
    fc.constantFrom({ absTol: 1e-4, relTol: 0 }, { absTol: 0, relTol: 1e-4 }, { absTol: 1e-3, relTol: 1e-3 }),
    fc.record({ seed: fc.nat(2 ** 32 - 1), confidence: fc.constantFrom(0.9, 0.99, 0.9999) }),
  )
  .map((parts) => Object.assign({}, ...parts));

test("the kernel stops where TypeScript does, with the same value and error", () => {
  const methods = fc.sample(fc.tuple(boxes, requests), { seed: 1, numRuns: 300 }).map(([box, options]) => {
    const quick = smallBoxProbability(box, options);
    if (!quick) return "declined";
    const { relativeError, ...rest } = finish(chooseAndSample(box, options, false)).estimate;
    expect(quick).toMatchObject(rest);
    expectClose(quick.relativeError, relativeError, { rel: 1e-6 });
    return quick.method;
  });
  const count = (name) => methods.filter((method) => method === name).length;
  expect(count("sov")).toBeGreaterThan(100);
  expect(count("complement")).toBeGreaterThan(20);
});

const options = { absTol: 1e-4, relTol: 0 };
const SMALL = BOXES.filter(
  ({ kind, problem }) => kind === "body" && problem.df === Infinity && problem.cov.length <= 15,
);

test.each(SMALL)("it matches quadrature over the factors: $name", ({ problem, log }) => {
  expectClose(Math.exp(smallBoxProbability(boxOf(problem), options).log), Math.exp(log), { abs: 2e-4 });
});

test.each([
  ["a box that is nearly certain", 6, 4, options],
  ["work too long to go without a pause", 15, 0, { absTol: 0, relTol: 5e-5, confidence: 0.999999 }],
  ["a small budget", 6, 1, { ...options, maxEvaluations: 1000 }],
  ["another number of replicates", 6, 1, { ...options, replicates: 20 }],
  ["an estimate that is being watched", 6, 1, { ...options, isTraced: true }],
])("it declines %s", (_, size, upper, chosen) => {
  const limits = { lower: new Array(size).fill(-Infinity), upper: new Array(size).fill(upper) };
  expect(smallBoxProbability(boxOf({ cov: equicorrelated(size, 0.5), ...limits }), chosen)).toBeUndefined();
});
