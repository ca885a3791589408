// The four Gauss formulas of NAG's D01UAF, placed by its two numbers a and b, for any n up to 512.
// A formula has a fixed size, so its error is estimated only on request, from a second one.
import type { Computation } from "../computation";
import { type Estimate, type Tolerance, statusOf } from "../estimate";
import { InputError } from "../input-error";
import { dot } from "../linalg/matrix";
import { FINITE, POSITIVE, check, wholeNumber } from "../rules";
import { type GaussRule, MAX_GAUSS_POINTS, gaussHermite, gaussLaguerre, gaussLegendre } from "./gauss-rules";
import type { Integrand } from "./integrand";
import { tabulate } from "./tabulate";

export const GAUSS_FAMILIES = ["legendre", "laguerre", "hermite", "rational"] as const;
export type GaussFamily = (typeof GAUSS_FAMILIES)[number];

export const GAUSS_WEIGHTS = ["adjusted", "normal"] as const;
export type GaussWeights = (typeof GAUSS_WEIGHTS)[number];

export const GAUSS_POINT_COUNT = wholeNumber(1, MAX_GAUSS_POINTS);

export interface GaussFormula {
  readonly family: GaussFamily;
  readonly a: number;
  readonly b: number;
  /** `adjusted` weights multiply the whole integrand; `normal` ones include the weight function. */
  readonly weights: GaussWeights;
}

const PLACEMENTS: Record<GaussFamily, (n: number, formula: GaussFormula) => GaussRule> = {
  legendre(n, { a, b }) {
    const { nodes, weights } = gaussLegendre(n);
    const half = b / 2 - a / 2;
    return { nodes: nodes.map((t) => a / 2 + b / 2 + half * t), weights: weights.map((w) => half * w) };
  },
  laguerre(n, { a, b, weights }) {
    if (b === 0)
      throw new InputError("b", "is the rate of decay, so it cannot be 0. Above 0 integrates from a upward.");
    const rule = gaussLaguerre(n);
    const nodes = rule.nodes.map((t) => a + t / b);
    const decay = (i: number): number => (weights === "normal" ? Math.exp(-a * b - rule.nodes[i]) : 1);
    return { nodes, weights: rule.adjustedWeights.map((w, i) => (w / Math.abs(b)) * decay(i)) };
  },
  hermite(n, { a, b, weights }) {
    const rule = gaussHermite(n);
    const deviation = Math.sqrt(0.5 / check("b", b, POSITIVE));
    return {
      nodes: rule.nodes.map((z) => a + deviation * z),
      weights:
        weights === "normal"
          ? rule.weights.map((w) => w * Math.sqrt(Math.PI / b))
          : rule.adjustedWeights.map((w) => w * deviation),
    };
  },
  rational(n, { a, b, weights }) {
    if (a + b === 0) throw new InputError("b", "makes a + b zero. A sum above 0 integrates from a upward.");
    if (weights === "normal")
      throw new InputError("options, weights", "the rational rule has only adjusted weights. Leave the option out.");
    // Gauss-Legendre in (a + b)/(x + b), which runs from 1 to 0.
    const rule = gaussLegendre(n);
    return {
      nodes: rule.nodes.map((t) => a + ((a + b) * (1 + t)) / (1 - t)),
      weights: rule.weights.map((w, i) => (2 * Math.abs(a + b) * w) / (1 - rule.nodes[i]) ** 2),
    };
  },
};

/** The nodes, rising, and their weights. The caller may keep the arrays. */
export function placedGaussRule(n: number, formula: GaussFormula): GaussRule {
  check("a", formula.a, FINITE);
  check("b", formula.b, FINITE);
  const { nodes, weights } = PLACEMENTS[formula.family](check("n", n, GAUSS_POINT_COUNT), formula);
  const underflows = formula.weights === "normal" && formula.family === "laguerre" && Math.max(...weights) < 1e-290;
  if (underflows || !nodes.every(Number.isFinite) || !weights.every(Number.isFinite))
    throw new InputError("a and b", "put the nodes or weights out of range. Shift or rescale the variable.");
  return nodes[0] > nodes[n - 1] ? { nodes: nodes.reverse(), weights: weights.reverse() } : { nodes, weights };
}

interface GaussSums {
  readonly values: number[];
  readonly roundings: number[];
  readonly evaluations: number;
}

/** The n-point formula on each output of f. Nodes whose weights underflow are passed over: f may overflow there. */
export function* gaussSums(f: Integrand, n: number, formula: GaussFormula): Computation<GaussSums> {
  const rule = placedGaussRule(n, formula);
  yield;
  const nodes = rule.nodes.filter((_, i) => rule.weights[i] !== 0);
  const weights = rule.weights.filter((w) => w !== 0);
  const outputs = yield* tabulate(f, nodes.length, (i) => nodes[i]);
  return {
    values: outputs.map((output) => dot(output, weights)),
    roundings: outputs.map((output) => 32 * Number.EPSILON * dot(output.map(Math.abs), weights.map(Math.abs))),
    evaluations: nodes.length,
  };
}

/** The same, with twice the distance to the formula of twice the size (half, above 256) as a guide to the error. */
export function* gaussEstimates(
  f: Integrand,
  n: number,
  formula: GaussFormula,
  tolerance?: Tolerance,
): Computation<Estimate[]> {
  const own = yield* gaussSums(f, n, formula);
  const other = yield* gaussSums(f, 2 * n <= MAX_GAUSS_POINTS ? 2 * n : Math.ceil(n / 2), formula);
  return own.values.map((value, k) => {
    const error = 2 * Math.abs(value - other.values[k]) + own.roundings[k];
    return {
      value,
      error,
      evaluations: own.evaluations + other.evaluations,
      method: `Gauss ${formula.family}, ${n} points`,
      status: tolerance ? statusOf(value, error, tolerance) : "ok",
      advice: "Raise n, or use CUBINT, which adapts to the integrand.",
    };
  });
}
