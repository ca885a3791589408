import { InputError } from "./input-error";
import { NOT_NEGATIVE, type Rule, check, wholeNumber } from "./rules";

/** `budget`: the tolerance was missed. `unverified`: the method's own check of its assumptions failed. */
export type Status = "ok" | "budget" | "unverified";

export interface Estimate {
  readonly value: number;
  /** A bound on |value − truth|; for a sampled method, at the confidence asked for. */
  readonly error: number;
  readonly evaluations: number;
  readonly method: string;
  readonly status: Status;
  /** When the status is not `ok` and more evaluations are not the remedy: a sentence on why, and what to change. */
  readonly advice?: string;
}

/** Met when error ≤ max(absTol, relTol·|value|). */
export interface Tolerance {
  readonly absTol: number;
  readonly relTol: number;
}

export interface Accuracy extends Tolerance {
  readonly maxEvaluations: number;
  readonly confidence: number;
}

/** Giving only one tolerance sets the other to 0; giving neither takes the method's default. */
export type AccuracyOptions = Partial<Accuracy>;

export const SAMPLED_TOLERANCE: Tolerance = { relTol: 1e-4, absTol: 1e-6 };
export const DETERMINISTIC_TOLERANCE: Tolerance = { relTol: 1e-8, absTol: 1e-12 };
export const DEFAULT_CONFIDENCE = 0.99;

export const CONFIDENCE: Rule = {
  wanted: "from 0.5 to 0.999999, such as 0.99",
  holds: (x) => x >= 0.5 && x <= 0.999999,
};
export const EVALUATION_COUNT: Rule = wholeNumber(1, 1e12);

const DEFAULT_BUDGET_NANOSECONDS = 1e10;

/** Fills in the defaults. `cost` is the rough nanoseconds an evaluation takes, which sets the default budget. */
export function resolveAccuracy(options: AccuracyOptions, fallback: Tolerance, cost: number): Accuracy {
  const given = options.absTol === undefined && options.relTol === undefined ? fallback : options;
  const absTol = check("abstol", given.absTol ?? 0, NOT_NEGATIVE);
  const relTol = check("reltol", given.relTol ?? 0, NOT_NEGATIVE);
  if (absTol === 0 && relTol === 0) throw new InputError("options", "abstol and reltol are both 0. Set one above 0.");
  const budget = options.maxEvaluations ?? Math.ceil(DEFAULT_BUDGET_NANOSECONDS / Math.max(1, cost));
  return {
    absTol,
    relTol,
    maxEvaluations: check("maxevals", budget, EVALUATION_COUNT),
    confidence: check("confidence", options.confidence ?? DEFAULT_CONFIDENCE, CONFIDENCE),
  };
}

export function allowedError(value: number, { absTol, relTol }: Tolerance): number {
  return Math.max(absTol, relTol * Math.abs(value));
}

export function statusOf(value: number, error: number, tolerance: Tolerance): Status {
  return error <= allowedError(value, tolerance) ? "ok" : "budget";
}
