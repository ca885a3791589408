import { mvnProbability, mvtProbability } from "../../../../src/library/multivariate";
import { BOXES, equicorrelated, expectProbability } from "../../../support/boxes";

test.each(BOXES.filter(({ kind }) => kind === "slivers"))("few points serve for $name", ({ problem, log }) => {
  expectProbability(mvtProbability(problem, { maxEvaluations: 50_000 }), log, 1e-4);
});

test("a band that lies far above its variable's conditional mean meets the tolerance", () => {
  const problem = { cov: equicorrelated(2, 0.8), lower: [-12, -2], upper: [-11.9999, -1] };
  // By mpmath.
  expectProbability(mvnProbability(problem, { method: "sov", relTol: 1e-8 }), -165.8141019733706, 1e-8);
});
