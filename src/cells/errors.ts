import type { Estimate } from "../numerics/estimate";
import { InputError } from "../numerics/input-error";
import { withCommas } from "../numerics/rules";
import type { CellError, ErrorCode } from "./values";

/** A cell error that can be thrown. */
export class CellFailure extends Error implements CellError {
  override readonly name = "CellFailure";

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Plain data, so that it survives the trip from a worker. */
export function toCellError(thrown: unknown): CellError {
  if (thrown instanceof CellFailure) return { code: thrown.code, message: thrown.message };
  if (thrown instanceof InputError) return { code: "#VALUE!", message: thrown.message };
  const detail = thrown instanceof Error ? thrown.message : String(thrown);
  return { code: "#VALUE!", message: `Internal error in Orthant: ${detail}. Please report it with this formula.` };
}

export function missedTolerance({ value, error, evaluations, status, advice }: Estimate): CellError {
  const headline = status === "unverified" ? "The error bound could not be verified" : "Tolerance not met";
  const found =
    Number.isFinite(value) && Number.isFinite(error)
      ? `${Number(value.toPrecision(10))} ± ${Number(error.toPrecision(2))}`
      : "no reliable estimate";
  const remedy = advice ?? "Raise maxevals, or loosen abstol or reltol.";
  return { code: "#N/A", message: `${headline}: ${found} after ${withCommas(evaluations)} evaluations. ${remedy}` };
}

export function outOfRange(argumentNames: readonly string[]): CellError {
  return {
    code: "#VALUE!",
    message: `The result is too large for a cell. Check the size of ${argumentNames.join(", ")}.`,
  };
}
