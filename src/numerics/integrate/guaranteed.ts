// Integration that stops on a bound read from the discrete Walsh or Fourier coefficients of one randomized sequence:
// Hickernell and Jiménez Rugama, "Reliable adaptive cubature using digital sequences", and Hickernell, Jiménez Rugama
// and Li, "Adaptive quasi-Monte Carlo methods for cubature". The bound holds for integrands whose coefficients decay
// steadily, which a sample can refute but not prove. It is too small often enough that by
// default it has safeguards.
import type { Computation } from "../computation";
import { type Estimate, SAMPLED_TOLERANCE, type Tolerance, allowedError, resolveAccuracy } from "../estimate";
import { InputError } from "../input-error";
import type { Interval } from "../interval";
import { withCommas } from "../rules";
import { Safeguards } from "./guaranteed/safeguards";
import { FIRST_LEVEL, INFLATION, SpectralSample, checkSequence } from "./guaranteed/sample";
import { FIRST_BAND } from "./guaranteed/spectrum";
import type { KnownIntegrand } from "./known-integrand";
import { type QmcOptions, type QmcPlan, pointsAdvice } from "./qmc";
import { createSampler } from "./qmc/sampler";
import { EACH_INTEGRAL } from "./sampled/quantities";
import { explained } from "./sampled/report";
import { type Unseen, createGuard } from "./sampled/unseen";

export interface GuaranteedOptions extends QmcOptions {
  /** False gives method `guaranteed` as published: half the evaluations or fewer, and an error that holds less often. */
  readonly safeguards?: boolean;
}

type Verdict = Pick<Estimate, "value" | "error" | "status">;

/** 64 MB. */
const MOST_COEFFICIENTS = 2 ** 24;
const TRANSFORM_NANOSECONDS = 50;
/**
 * The share of a band's sum that aliasing may make up: the papers' ω̂·ω̊. Their inflation factor implies at most 0.24,
 * which most integrands in several variables break while the bound still holds, so the cone is widened as they advise.
 */
const ALIASING = 0.5;
const SIZES_COMPARED = 3;
const SINGLE_PRECISION = 2 ** -24;

const OUTSIDE_CONE = "The coefficients of f do not decay steadily, as the bound assumes. Use method=replicates.";
const OUT_OF_ROOM = "The guaranteed method can hold no more points. Use method=replicates, or loosen abstol or reltol.";

/**
 * The necessary condition (10): the latest sample sizes must give compatible bounds on each band's true sum. A
 * conflict is `immaterial` if it could not lift the bound above its safeguards.
 */
function fitsCone(history: readonly (readonly number[])[], rounding: number, immaterial: number): boolean {
  const recent = history.slice(-SIZES_COMPARED);
  return recent[recent.length - 1].every((_, band) => {
    const sums = recent.flatMap((bandSums) => bandSums[band] ?? []);
    const [atLeast, atMost] = [Math.max(...sums) / (1 + ALIASING), Math.min(...sums) / (1 - ALIASING)];
    return band < FIRST_BAND || atLeast <= atMost + rounding * 2 ** band + immaterial;
  });
}

/** The estimate (15), which is the most likely to meet a hybrid tolerance, given an interval that holds the truth. */
export function optimalEstimate([low, high]: Interval, tolerance: Tolerance): Verdict {
  const [below, above] = [allowedError(low, tolerance), allowedError(high, tolerance)];
  const value = low + (high - low) * (below === above ? 0.5 : below / (below + above));
  const error = Math.max(value - low, high - value);
  // The paper's test, and the same promise as every other method makes about the value shown.
  const isMet = high - low <= below + above && error <= allowedError(value, tolerance);
  return { value, error, status: isMet ? "ok" : "budget" };
}

function checkPoints(points: number | undefined, most: number): void {
  const least = 2 ** FIRST_LEVEL;
  if (most < least) throw new InputError("maxevals", "is too small for method=guaranteed. Raise it to 2,048 or more.");
  if (points === undefined || (points >= least && points <= most && Number.isInteger(Math.log2(points)))) return;
  throw new InputError(
    "points",
    `must be a power of 2 from 1,024 to ${withCommas(2 ** Math.floor(Math.log2(most)))} for method=guaranteed within this budget, not ${points}.`,
  );
}

/** One estimate an output, or one a quantity of the plan. */
export function* guaranteedQmc(
  integrand: KnownIntegrand,
  options: GuaranteedOptions,
  plan: QmcPlan = {},
): Computation<Estimate[]> {
  const { outputs } = integrand;
  const { quantities = EACH_INTEGRAL } = plan;
  checkSequence(options);
  const sampler = yield* createSampler(integrand, options);
  const cost = sampler.cost + outputs * TRANSFORM_NANOSECONDS;
  const accuracy = resolveAccuracy(options, plan.tolerance ?? SAMPLED_TOLERANCE, cost);
  const room = Math.min(Math.floor(MOST_COEFFICIENTS / outputs), sampler.family.maxSize);
  const perPoint = options.safeguards === false ? 1 : 2;
  const affordable = Math.min(room, Math.floor(accuracy.maxEvaluations / perPoint));
  checkPoints(options.points, affordable);
  const most = options.points ?? affordable;
  const sample = new SpectralSample(sampler, outputs, most);
  const method = `guaranteed (${sample.basis}, ${sampler.family.generator})`;
  const guard = createGuard(integrand, accuracy.confidence, plan);
  const safeguards = perPoint > 1 ? new Safeguards(sampler, sample, guard, accuracy.confidence) : undefined;
  const histories = sample.spectra.map((): number[][] => []);

  for (;;) {
    yield* sample.double();
    const { spectra, tallies, size } = sample;
    const unseen = safeguards ? yield* safeguards.floors() : tallies.map((): Unseen => ({ error: 0 }));
    const means = spectra.map((_, k) => sample.mean(k));
    const errors = unseen.map(({ error }, k) => Math.max(error, sample.bound(k)));
    spectra.forEach(({ bandSums }, k) => histories[k].push(bandSums));
    const fits = histories.map((history, k) =>
      fitsCone(history, SINGLE_PRECISION * tallies[k].largest, (unseen[k].error * size) / INFLATION),
    );
    const values = quantities.of(means);
    const estimates = quantities.hull(means, errors).map((interval, index): Estimate => {
      const verdict: Verdict = Number.isFinite(interval[1] - interval[0])
        ? optimalEstimate(interval, plan.toleranceOf?.(index) ?? accuracy)
        : { value: values[index], error: Infinity, status: "unverified" };
      const isRefuted = quantities === EACH_INTEGRAL ? !fits[index] : fits.includes(false);
      return {
        ...verdict,
        ...(isRefuted && { status: "unverified", advice: OUTSIDE_CONE }),
        evaluations: perPoint * size,
        method,
      };
    });
    yield estimates[0];
    const isMet = options.points === undefined && estimates.every(({ status }) => status === "ok");
    if (isMet || 2 * size > most)
      return explained(estimates, unseen, quantities, 2 * size > room ? OUT_OF_ROOM : pointsAdvice(options));
  }
}
