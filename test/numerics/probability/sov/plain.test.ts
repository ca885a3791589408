import { finish } from "../../../../src/numerics/computation";
import { simplify } from "../../../../src/numerics/probability/simplify";
import { estimateByWeighing } from "../../../../src/numerics/probability/sov/estimate";
import { plainWeighing } from "../../../../src/numerics/probability/sov/plain";
import { complementPlan, generalPlan } from "../../../../src/numerics/probability/sov/plan";
import { weighByPlan } from "../../../../src/numerics/probability/sov/weighing";
import { BOXES, equicorrelated } from "../../../support/boxes";
import { expectClose } from "../../../support/close";

const options = { absTol: 0, relTol: 1e-3 };
const boxOf = ({ cov, ...limits }) => simplify({ ...limits, correlation: cov.map((row) => Float64Array.from(row)) });
const PLAIN = BOXES.filter(({ kind, problem }) => ["body", "band"].includes(kind) && problem.df === Infinity);

describe.each([
  ["the box", false, generalPlan],
  ["its failures", true, complementPlan],
])("the kernel's plan for %s", (_, isComplement, planOf) => {
  test.each(PLAIN)("gives the probability, upside down too: $name", ({ problem, log }) => {
    const mirrored = { ...problem, lower: problem.upper.map((x) => -x), upper: problem.lower.map((x) => -x) };
    for (const box of [problem, mirrored].map(boxOf)) {
      const estimate = finish(estimateByWeighing(plainWeighing(box, options, isComplement), box, options));
      expectClose(estimate.log, log, { abs: 2e-3 });
    }
  });

  test.each(PLAIN.slice(0, 4))("is the plan that TypeScript makes: $name", ({ problem }) => {
    const box = boxOf(problem);
    const weighings = [
      plainWeighing(box, options, isComplement),
      finish(weighByPlan(finish(planOf(box)), box, options)),
    ];
    const [inKernel, outside] = weighings.map(({ sums, logUnit }) => finish(sums.sum(2, 0, 64))[0] * Math.exp(logUnit));
    expectClose(inKernel, outside, { rel: 1e-5 });
  });
});

test.each([
  ["a tail", { cov: equicorrelated(4, 0.5), upper: -3 }, options],
  ["a nearly singular matrix", { cov: equicorrelated(4, 0.999), upper: 1 }, options],
  ["t", { cov: equicorrelated(4, 0.5), upper: 1, df: 5 }, options],
  ["a tolerance beyond single precision", { cov: equicorrelated(4, 0.5), upper: 1 }, { absTol: 0, relTol: 1e-6 }],
  ["another generator", { cov: equicorrelated(4, 0.5), upper: 1 }, { ...options, generator: "sobol" }],
])("it declines %s", (_, { upper, ...rest }, chosen) => {
  const box = boxOf({ ...rest, lower: new Array(4).fill(-Infinity), upper: new Array(4).fill(upper) });
  expect(plainWeighing(box, chosen, false)).toBeUndefined();
});
