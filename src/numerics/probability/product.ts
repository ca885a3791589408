// The probabilities of independent blocks, multiplied into the answer.
import type { Tolerance } from "../estimate";
import type { LogEstimate, Probability } from "./problem";

/** The product of no blocks. */
export const CERTAIN: LogEstimate = { log: 0, relativeError: 0, evaluations: 0, method: "exact" };

const TIMES = " × ";
/** A probability below the exponential of this is 0 as a double, whatever its digits. */
const LOG_SMALLEST = -746;
/** The way to logarithms and back may leave an error that met its tolerance this much over it. */
const SLACK = 1 + 1e-9;

export function times(product: LogEstimate, factor: LogEstimate): LogEstimate {
  if (product === CERTAIN) return factor;
  const isNamed = product.method.split(TIMES).includes(factor.method);
  return {
    log: product.log + factor.log,
    relativeError: product.relativeError + factor.relativeError * (1 + product.relativeError),
    evaluations: product.evaluations + factor.evaluations,
    method: isNamed ? product.method : product.method + TIMES + factor.method,
  };
}

export function judged(product: LogEstimate, { absTol, relTol }: Tolerance): Probability {
  const log = product.log >= 0 ? 0 : product.log;
  const relativeError = log === -Infinity ? 0 : product.relativeError;
  const error = Math.min(1, Math.exp(log + Math.log(relativeError)));
  const isMet =
    relativeError <= relTol * SLACK ||
    (absTol > 0 && error <= absTol * SLACK) ||
    (relativeError < 1 && log + Math.log1p(relativeError) < LOG_SMALLEST);
  const { evaluations, method } = product;
  return { value: Math.exp(log), error, log, relativeError, evaluations, method, status: isMet ? "ok" : "budget" };
}
