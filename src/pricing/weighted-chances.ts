// Several probabilities that are wanted for a weighted sum, sharing one tolerance and one budget.
import type { Computation } from "../numerics/computation";
import { type Accuracy, type Estimate, allowedError } from "../numerics/estimate";
import { DEFAULT_SEED, type SamplingOptions } from "../numerics/points/sampling";
import { type HalfSpace, chanceOfAll } from "./half-spaces";
import { ROUNDING } from "./valuation";

export interface WeightedChance {
  readonly weight: number;
  /** Made when needed, since all the lists together would be large. */
  events(): HalfSpace[];
}

export interface ChanceSum {
  readonly value: number;
  readonly error: number;
  readonly evaluations: number;
  readonly chances: readonly Estimate[];
}

/** The first pass only sizes the sum. */
const ROUGH_TOLERANCE = 1e-2;
/** Up to this many variables, probabilities come at full accuracy unless asked for less. */
export const EXACT_VARIABLES = 3;
/** The fewest evaluations that a sampled probability is given. */
export const LEAST_BUDGET = 512;
const SEED_STRIDE = 0x9e3779b1;

/** The samples are independent, so their errors add in squares. */
function total(constant: number, terms: readonly WeightedChance[], chances: Estimate[], spent: number): ChanceSum {
  const parts = terms.map(({ weight }, i) => weight * chances[i].value);
  const rounding = ROUNDING * parts.reduce((sum, part) => sum + Math.abs(part), Math.abs(constant));
  return {
    value: parts.reduce((sum, part) => sum + part, constant),
    error: terms.reduce((sum, { weight }, i) => Math.hypot(sum, weight * chances[i].error), 0) + rounding,
    evaluations: spent,
    chances,
  };
}

/** constant + Σ weight · P(events), to the tolerance if the budget allows. */
export function* sumOfChances(
  constant: number,
  terms: readonly WeightedChance[],
  accuracy: Accuracy,
  sampling: SamplingOptions,
): Computation<ChanceSum> {
  const { generator, randomize, replicates, seed = DEFAULT_SEED } = sampling;
  const chances: Estimate[] = [];
  let spent = 0;
  function* estimate(i: number, budget: number, tolerance: Partial<Accuracy>): Computation<void> {
    const events = terms[i].events();
    chances[i] = yield* chanceOfAll(events, {
      generator,
      randomize,
      replicates,
      seed: (seed + Math.imul(i, SEED_STRIDE)) >>> 0,
      confidence: accuracy.confidence,
      maxEvaluations: Math.max(LEAST_BUDGET, Math.floor(budget)),
      ...(events.length > EXACT_VARIABLES ? tolerance : {}),
    });
    spent += chances[i].evaluations;
    yield;
  }

  for (let i = 0; i < terms.length; i++) {
    const absTol = accuracy.absTol / terms.length / (Math.abs(terms[i].weight) || 1);
    yield* estimate(i, accuracy.maxEvaluations / terms.length / 4, { relTol: ROUGH_TOLERANCE, absTol });
  }
  let sum = total(constant, terms, chances, spent);
  for (let pass = 0; pass < 3 && sum.error > allowedError(sum.value, accuracy); pass++) {
    yield { value: sum.value, error: sum.error, evaluations: spent };
    // The easy terms go first, and leave what they do not use of the error and the budget to the hard ones.
    const errorOf = (i: number): number => Math.abs(terms[i].weight) * chances[i].error;
    const order = terms.map((_, i) => i).sort((a, b) => errorOf(a) - errorOf(b));
    let room = 0.95 * allowedError(Math.max(Math.abs(sum.value) - sum.error, 0.01 * sum.error), accuracy);
    for (const [done, i] of order.entries()) {
      const share = room / Math.sqrt(order.length - done);
      const budget = (accuracy.maxEvaluations - spent) / (order.length - done);
      if (errorOf(i) > share && budget > 2 * chances[i].evaluations)
        yield* estimate(i, budget, { absTol: Math.max(1e-300, share / Math.abs(terms[i].weight)) });
      room *= Math.sqrt(1 - (Math.min(errorOf(i), share) / room) ** 2);
    }
    sum = total(constant, terms, chances, spent);
  }
  return sum;
}
