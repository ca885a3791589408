import { finish } from "../../../src/numerics/computation";
import { zeros } from "../../../src/numerics/linalg/matrix";
import { pointFamily } from "../../../src/numerics/points/create";
import { simplify } from "../../../src/numerics/probability/simplify";
import { weightIntegrand } from "../../../src/numerics/probability/sov/log-weights";
import { factorPlan, generalPlan } from "../../../src/numerics/probability/sov/plan";
import { toProposal } from "../../../src/numerics/probability/sov/proposal";
import { DOUBLE, SINGLE, SimdWeights, suits } from "../../../src/numerics/probability/sov/simd-weights";
import { weightSums } from "../../../src/numerics/probability/sov/weight-sums";
import { BOXES, equicorrelated, expectProbability } from "../../support/boxes";
import { expectClose } from "../../support/close";

function proposalsOf({ cov, ...limits }) {
  const box = simplify({ ...limits, correlation: cov.map((row) => Float64Array.from(row)) });
  const plans = [finish(generalPlan(box)), finish(factorPlan(box))].filter(Boolean);
  return plans.map(({ terms: [{ separation, tilt }] }) => toProposal(separation, tilt, box.df));
}

const EXTREME_T = [0.05, 1, 1e3, 1e6].flatMap((df) =>
  [1, -6].map((limit) => ({
    name: `df ${df}, limits of ${limit}`,
    problem: { cov: equicorrelated(4, 0.4), df, lower: new Array(4).fill(-Infinity), upper: new Array(4).fill(limit) },
  })),
);

/** The others are too far out for the kernel, and take weights in logarithms. */
const WITHIN_RANGE = BOXES.filter(({ kind }) => kind !== "scattered");

describe.each([...WITHIN_RANGE, ...EXTREME_T])("$name", ({ problem }) => {
  test("the kernel's weights are TypeScript's, within the bias that it declares", () => {
    for (const proposal of proposalsOf(problem)) {
      const count = 101;
      const points = zeros(proposal.dimension, count);
      finish(finish(pointFamily({ dimension: proposal.dimension })).replicate(0, count)).fill(0, count, points);
      const [weights] = zeros(1, count);
      weightIntegrand(proposal).evaluate(points, count, [weights]);
      const expected = weights.reduce((sum, weight) => sum + weight);
      expect(suits(proposal, DOUBLE)).toBe(true);
      for (const precision of [SINGLE, DOUBLE].filter((each) => suits(proposal, each))) {
        const totals = new Float64Array(2);
        new SimdWeights([proposal], [1], precision).addPoints(0, points, count, totals);
        expectClose(totals[0], expected, { rel: precision.rounding * (proposal.sensitivity + proposal.cancellation) });
      }
    }
  });

  test("the kernel's own lattice is the generator's", () => {
    for (const proposal of proposalsOf(problem)) {
      // No precision meets a tolerance of 0, so that takes the TypeScript path.
      const [inKernel, outside] = [1e-7, 0].map((tolerance) =>
        finish(finish(weightSums([proposal], proposal.logScale, tolerance, {})).sum(3, 128, 256)),
      );
      expectClose(inKernel[0], outside[0], { rel: 1e-6 });
    }
  });
});

test("without WebAssembly the same answers come from TypeScript", async () => {
  const instance = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new Error("forbidden");
  });
  await jest.isolateModulesAsync(async () => {
    const { mvtProbability } = await import("../../../src/library/multivariate");
    for (const { problem, log } of BOXES.filter(({ problem }) => problem.cov.length === 5)) {
      expectProbability(mvtProbability(problem, { relTol: 1e-3 }), log, 1e-3);
    }
  });
  expect(instance).toHaveBeenCalledTimes(1);
  instance.mockRestore();
});
