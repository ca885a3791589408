// Discretely monitored barriers. A knock-out is the asset times the chance that the path stays clear and ends in the
// money, with the asset as numeraire, less the strike times that chance with cash as numeraire. Both are
// probabilities of a Brownian motion on the monitoring dates. A knock-in is the European option less the knock-out.
import { type Computation, quietly } from "../numerics/computation";
import { SAMPLED_TOLERANCE, allowedError, resolveAccuracy, statusOf } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { brownianProbability } from "../numerics/probability/exact/brownian";
import { type Barrier, isCrossedAt, isOut, overlap, settledBarrier, spansOf } from "./barrier";
import { type Schedule, futureTimes, timesOf } from "./dates";
import { BOTH_WAYS, type Bounded, CURVATURE, SLOPE, differentiate } from "./differences";
import { european, swapOf } from "./european";
import { logRatio } from "./market";
import { BEYOND_ROUNDING, type PricingOptions, ROUNDING, type Valuation, closedForm, withTheta } from "./valuation";

/** Relative tolerances of the two probabilities. Differences need the finest. */
const USUAL = 1e-7;
const FINEST = 1e-12;
/** A bump, as a share of the distance over which the value changes. */
const BUMP = 0.005;

type Counted = Bounded & { readonly evaluations: number };

function* valueOf(option: Barrier, dates: readonly number[], relTol: number): Computation<Counted> {
  const { time, vol } = option;
  const { paying, clear } = spansOf(option);
  const { sign, asset, cash } = swapOf(option);
  const isWatchedAtExpiry = dates[dates.length - 1] === time;
  const times = isWatchedAtExpiry ? dates : [...dates, time];
  const spans = times.map((date) => (date < time ? clear : isWatchedAtExpiry ? overlap(clear, paying) : paying));
  let [value, error, evaluations] = [0, 0, 0];
  for (const side of [1, -1]) {
    const drift = option.rate - option.yield + 0.5 * side * vol * vol;
    const [lower, upper] = [0, 1].map((end) => Float64Array.from(times, (t, i) => (spans[i][end] - drift * t) / vol));
    const chance = yield* quietly(brownianProbability(Float64Array.from(times), lower, upper, relTol));
    if (!chance)
      throw new InputError("monitoring", "has two times almost the same, or one almost at expiry. Merge them.");
    const part = (side > 0 ? asset : cash) * Math.exp(chance.log);
    value += sign * side * part;
    error += part > 0 ? part * (chance.relativeError + ROUNDING) : 0;
    evaluations += chance.evaluations;
  }
  if (isOut(option)) return { value, error, evaluations };
  const plain = european(option);
  return { value: plain.value - value, error: plain.error + error, evaluations };
}

function* greeksOf(option: Barrier, dates: readonly number[], centre: Bounded): Computation<Partial<Valuation>> {
  const { spot, rate, vol, time } = option;
  function* bumped(key: "spot" | "vol" | "rate", step: number): Computation<Bounded[]> {
    const values: Bounded[] = [];
    for (const steps of BOTH_WAYS)
      values.push(yield* valueOf({ ...option, [key]: option[key] + steps * step }, dates, FINEST));
    return values;
  }
  // The value bends sharply only near the barrier.
  const clearance = isCrossedAt(option, 0) ? 0 : Math.abs(logRatio(option.level, spot)) / 2;
  const spotStep = BUMP * spot * Math.min(1, vol * Math.sqrt(time), Math.max(clearance, vol * Math.sqrt(dates[0])));
  const volStep = BUMP * vol * Math.min(1, 1 / (vol * Math.sqrt(time)));
  const rateStep = BUMP * Math.min(1, vol / Math.sqrt(time), 1 / time);
  const bySpot = yield* bumped("spot", spotStep);
  const delta = differentiate(SLOPE, spotStep, centre, bySpot);
  const gamma = differentiate(CURVATURE, spotStep, centre, bySpot);
  const vega = differentiate(SLOPE, volStep, centre, yield* bumped("vol", volStep));
  const rho = differentiate(SLOPE, rateStep, centre, yield* bumped("rate", rateStep));
  const theta =
    Math.abs(rate) * centre.error +
    Math.abs(rate - option.yield) * spot * delta.error +
    0.5 * (vol * spot) ** 2 * gamma.error;
  const values = { delta: delta.value, gamma: gamma.value, vega: vega.value, rho: rho.value };
  return {
    greeks: withTheta(option, centre.value, values),
    greekErrors: { delta: [delta.error], gamma: [gamma.error], vega: [vega.error], theta, rho: rho.error },
  };
}

/** Today is a monitoring date only if the schedule lists time 0. */
export function* discreteBarrier(
  option: Barrier,
  monitoring: Schedule,
  options: PricingOptions,
): Computation<Valuation> {
  const times = timesOf("monitoring", monitoring, option.time);
  const settled = settledBarrier(option, times);
  if (settled) return closedForm(options)(settled);
  const tolerance = resolveAccuracy(options, SAMPLED_TOLERANCE, 1);
  const dates = futureTimes(times);
  let found = yield* valueOf(option, dates, options.greeks ? FINEST : USUAL);
  if (!options.greeks && found.error > allowedError(found.value, tolerance)) {
    const finer = yield* valueOf(option, dates, FINEST);
    found = { ...finer, evaluations: found.evaluations + finer.evaluations };
  }
  const value = Math.max(0, found.value);
  const status = statusOf(value, found.error, tolerance);
  return {
    ...found,
    value,
    method: "Markov chain",
    status,
    ...(status === "ok" ? {} : { advice: BEYOND_ROUNDING }),
    ...(options.greeks ? yield* greeksOf(option, dates, found) : {}),
  };
}
