import { finish, isBatch } from "../../../src/numerics/computation";
import { replicateEstimates } from "../../../src/numerics/integrate/replicates";
import { expectClose } from "../../support/close";

/** Replicates whose means are 1 ± spread(size), turn about. */
function ruleWith(spread) {
  return {
    method: "test",
    cost: 1,
    extensible: false,
    sizeAt: (level) => 16 << level,
    *sum(replicate, _from, to) {
      return Float64Array.of(to * (1 + (replicate % 2 ? 1 : -1) * spread(to)));
    },
  };
}

const planFor = (absTol, maxEvaluations = 1e6) => ({
  replicates: 2,
  accuracy: { absTol, relTol: 0, confidence: 0.99, maxEvaluations },
});
/** Student's 99% point at one degree of freedom. */
const CRITICAL = Math.tan(0.495 * Math.PI);

test("the error is Student's interval, at the first size that meets the tolerance", () => {
  const [estimate] = finish(
    replicateEstimates(
      ruleWith((size) => 1 / size),
      planFor(0.3),
    ),
  );
  expectClose(estimate.error, CRITICAL / 256, { rel: 1e-12 });
  expect(estimate).toMatchObject({ value: 1, status: "ok", evaluations: 2 * (16 + 32 + 64 + 128 + 256) });
});

test("one level that agrees by chance does not stop it", () => {
  const [estimate] = finish(
    replicateEstimates(
      ruleWith((size) => (size === 64 ? 0 : 1 / size)),
      planFor(0.3),
    ),
  );
  expect(estimate.evaluations).toBeGreaterThan(2 * (16 + 32 + 64));
});

test("it stops short of the budget, and refuses one too small for any bound", () => {
  expect(
    finish(
      replicateEstimates(
        ruleWith(() => 1),
        planFor(0.1, 300),
      ),
    )[0],
  ).toMatchObject({ status: "budget", evaluations: 224 });
  expect(() =>
    finish(
      replicateEstimates(
        ruleWith(() => 1),
        planFor(0.1, 5),
      ),
    ),
  ).toThrow(/^maxevals: .*32 or more/);
});

test("tasks run elsewhere, in any order, give the same result", () => {
  const start = () =>
    replicateEstimates(
      ruleWith((size) => 1 / size),
      planFor(0.3),
    );
  const computation = start();
  let step = computation.next();
  while (!step.done) {
    const batch = step.value;
    step = computation.next(isBatch(batch) ? [1, 0].map((task) => finish(batch.run(task))).reverse() : undefined);
  }
  expect(step.value).toEqual(finish(start()));
});
