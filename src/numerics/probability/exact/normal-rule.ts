// Chooses the deterministic method for a correlation matrix, once for any number of boxes.
import type { Computation } from "../../computation";
import { independentBlocks, submatrix } from "../../linalg/blocks";
import { chain, chainCost } from "./chain";
import { type Interval, logMass } from "./interval";
import { linkOf } from "./link";
import { type LogValue, roundingOf } from "./log-value";
import { oneFactor } from "./one-factor";
import { rectangle } from "./rectangle";
import { type Structure, findChain, findFactor, mayHaveStructure } from "./structure";
import { trivariate } from "./trivariate";

export interface NormalRule {
  readonly method: string;
  /** Rough nanoseconds for one box. */
  readonly cost: number;
  /** No side may be empty. */
  run(sides: readonly Interval[], relTol: number): Computation<LogValue>;
}

const UNIVARIATE: NormalRule = {
  method: "univariate",
  cost: 200,
  *run([side]) {
    const log = logMass(side);
    return { log, relativeError: roundingOf(log), evaluations: 1 };
  },
};

/** Adds roughly what the matrix's departure from its structure can change. `spread` is that of its closest pair. */
function* withMisfit(
  value: Computation<LogValue>,
  { links, misfit }: Structure,
  spread: number,
): Computation<LogValue> {
  const result = yield* value;
  if (result.log === -Infinity) return result;
  const sensitivity = (links.length - result.log) / Math.max(spread, 1e-8);
  return { ...result, relativeError: result.relativeError + misfit * sensitivity };
}

function structuredRule(correlation: readonly Float64Array[]): NormalRule | undefined {
  const factor = findFactor(correlation);
  if (factor) {
    const spread = Float64Array.from(factor.links, (link) => link.spread).sort()[1];
    return {
      method: "one factor",
      cost: 20_000 + 5000 * correlation.length,
      run: (sides, relTol) => withMisfit(oneFactor(sides, factor.links, relTol), factor, spread),
    };
  }
  const markov = findChain(correlation);
  if (!markov) return undefined;
  const spread = Math.min(...markov.links.map((link) => link.spread));
  return {
    method: "Markov chain",
    cost: chainCost(markov.links),
    run: (sides, relTol) =>
      withMisfit(
        chain(
          markov.order.map((i) => sides[i]),
          markov.links,
          relTol,
        ),
        markov,
        spread,
      ),
  };
}

function connectedRule(correlation: readonly Float64Array[]): NormalRule | undefined {
  switch (correlation.length) {
    case 1:
      return UNIVARIATE;
    case 2:
      return {
        method: "bivariate",
        cost: 2000,
        run: ([a, b], relTol) => rectangle(a, b, linkOf(correlation[0][1]), relTol),
      };
    case 3:
      return { method: "trivariate", cost: 100_000, run: (sides, relTol) => trivariate(sides, correlation, relTol) };
    default:
      return mayHaveStructure(correlation) ? structuredRule(correlation) : undefined;
  }
}

function* multiply(
  blocks: number[][],
  rules: NormalRule[],
  sides: readonly Interval[],
  relTol: number,
): Computation<LogValue> {
  let [log, relativeError, evaluations] = [0, 0, 0];
  for (let k = 0; k < blocks.length; k++) {
    const part = yield* rules[k].run(
      blocks[k].map((i) => sides[i]),
      relTol / blocks.length,
    );
    log += part.log;
    relativeError += part.relativeError;
    evaluations += part.evaluations;
    if (part.evaluations > 1) yield;
  }
  return { log, relativeError, evaluations };
}

/** Undefined if no deterministic method serves. */
export function normalRule(correlation: readonly Float64Array[]): NormalRule | undefined {
  const blocks = independentBlocks(correlation);
  if (blocks.length === 1) return connectedRule(correlation);
  const rules: NormalRule[] = [];
  for (const block of blocks) {
    const rule = connectedRule(submatrix(correlation, block));
    if (!rule) return undefined;
    rules.push(rule);
  }
  return {
    method: rules.reduce((a, b) => (b.cost > a.cost ? b : a)).method,
    cost: rules.reduce((sum, { cost }) => sum + cost, 0),
    run: (sides, relTol) => multiply(blocks, rules, sides, relTol),
  };
}
