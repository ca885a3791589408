// Control variates with the quasi-Monte Carlo coefficient of Hickernell, Jiménez Rugama and Li (section 5): least
// squares on the high Walsh or Fourier coefficients, since those make the error, and not on the values. The coefficient
// comes from a pilot with a randomization of its own, so it adds no bias.
import { type Computation, Pacer } from "../../computation";
import type { Estimate } from "../../estimate";
import { InputError } from "../../input-error";
import { intervalScaled, intervalSum } from "../../interval";
import { dot, zeros } from "../../linalg/matrix";
import { BLOCK_SIZE } from "../../points/point-set";
import { FIRST_LEVEL, SpectralSample } from "../guaranteed/sample";
import { type KnownIntegrand, numberInMessage } from "../known-integrand";
import { isLattice } from "../periodize";
import type { Integral } from "../region";
import { createGuard } from "../sampled/unseen";
import { type QmcIntegralOptions, cubeProblem, solve } from "./integral";
import { PILOT_REPLICATE, createSampler } from "./sampler";

export const MAX_CONTROLS = 50;

const PILOT_SIZE = 2 ** FIRST_LEVEL;
/** A control that the others, or rounding, explain to within this share of its size adds nothing. */
const NEGLIGIBLE = 1e-6;
/** A known integral is refused when it is this many of the pilot's error bounds from the pilot's estimate. */
const CONTRADICTION = 20;

function subtractMultiple(from: Float64Array, multiple: number, vector: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= multiple * vector[i];
}

/** By Gram-Schmidt, on columns of length at most about 1. A column that repeats the earlier ones gets 0. */
function leastSquares(target: Float64Array, columns: readonly Float64Array[]): Float64Array {
  const recipes = zeros(columns.length, columns.length);
  const solution = new Float64Array(columns.length);
  const kept: number[] = [];
  columns.forEach((column, c) => {
    recipes[c][c] = 1;
    for (const k of kept) {
      const multiple = dot(column, columns[k]) / dot(columns[k], columns[k]);
      subtractMultiple(column, multiple, columns[k]);
      subtractMultiple(recipes[c], multiple, recipes[k]);
    }
    if (!(dot(column, column) > NEGLIGIBLE ** 2)) return;
    kept.push(c);
    subtractMultiple(solution, -dot(target, column) / dot(column, column), recipes[c]);
  });
  return solution;
}

function coefficientsFor(output: number, { spectra }: SpectralSample, controls: readonly number[]): Float64Array {
  const high = spectra[output].highIndices();
  const column = (k: number): Float64Array => Float64Array.from(high, (index) => spectra[k].coefficients[index]);
  const betas = leastSquares(column(output), controls.map(column));
  return betas.map((beta, c) => beta && (beta * spectra[output].scale) / spectra[controls[c]].scale);
}

/** Each f minus its multiples of (control − known integral). */
function residual(joint: KnownIntegrand, betas: readonly Float64Array[], known: readonly number[]): KnownIntegrand {
  const { dimension, continuous, piecewise, bounds } = joint;
  const outputs = betas.length;
  const controls = zeros(known.length, BLOCK_SIZE);
  return {
    dimension,
    outputs,
    continuous,
    piecewise,
    cost: joint.cost + outputs * known.length,
    bounds:
      bounds &&
      ((box) => {
        const all = bounds(box);
        const centred = known.map((integral, c) => intervalSum(all[outputs + c], [-integral, -integral]));
        return betas.map((beta, k) =>
          centred.reduce((sum, range, c) => intervalSum(sum, intervalScaled(range, -beta[c])), all[k]),
        );
      }),
    evaluate(points, count, values) {
      joint.evaluate(points, count, [...values.slice(0, outputs), ...controls]);
      betas.forEach((beta, k) =>
        controls.forEach((control, c) => {
          const [column, multiple, integral] = [values[k], beta[c], known[c]];
          for (let i = 0; i < count; i++) column[i] -= multiple * (control[i] - integral);
        }),
      );
    },
  };
}

/** A wrong known integral would shift the answer unseen, so one that the pilot flatly contradicts is refused. */
function checkKnown(
  pilot: SpectralSample,
  integrand: KnownIntegrand,
  controls: readonly number[],
  known: readonly number[],
): void {
  const guard = createGuard(integrand, 0.99);
  controls.forEach((k, c) => {
    const found = pilot.mean(k);
    const unseen = guard(k, pilot.tallies[k], pilot.size);
    if (
      unseen.advice ||
      Math.abs(found - known[c]) <= CONTRADICTION * (pilot.bound(k) + unseen.error) + 1e-4 * Math.abs(found)
    )
      return;
    throw new InputError(
      "controls",
      `control ${c + 1} integrates to about ${numberInMessage(Number(found.toPrecision(4)))} over these limits, not ${numberInMessage(known[c])}. Correct its known integral.`,
    );
  });
}

/** The integrand's last outputs are the controls, with the integrals `known`. One estimate for each other output. */
export function* controlledIntegral(
  integral: Integral,
  known: readonly number[],
  options: QmcIntegralOptions,
): Computation<Estimate[]> {
  if ((options.maxEvaluations ?? Infinity) < 4 * PILOT_SIZE)
    throw new InputError("maxevals", `is too small to fit the controls. Raise it to ${4 * PILOT_SIZE} or more.`);
  const { integrand, plan, spent } = yield* cubeProblem(integral, options);
  const outputs = integrand.outputs - known.length;
  const controls = known.map((_, c) => outputs + c);
  const generator = isLattice(options.generator) ? "lattice" : "sobol";
  const sampler = yield* createSampler(integrand, { generator, seed: options.seed, periodize: options.periodize });
  const pilot = new SpectralSample(sampler, integrand.outputs, PILOT_SIZE, PILOT_REPLICATE);
  yield* pilot.double();
  checkKnown(pilot, integrand, controls, known);

  const betas: Float64Array[] = [];
  const pacer = new Pacer();
  for (let output = 0; output < outputs; output++) {
    betas.push(coefficientsFor(output, pilot, controls));
    if (pacer.isDue(PILOT_SIZE * known.length * (50 + known.length))) yield;
  }
  const problem = { integrand: residual(integrand, betas, known), plan, spent: spent + PILOT_SIZE };
  return yield* solve(problem, options);
}
