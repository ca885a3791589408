// Finds the problem that a cell poses. If the pane cannot be sure that it has the same one, it says so and stops.
import type { ActiveCell, Workbook } from "../../addin/workbook";
import { type CallText, findCalls } from "../../cells/call-text";
import { tokenize } from "../../cells/call-text-tokens";
import type { Settings } from "../../cells/common-options";
import type { Request } from "../../cells/evaluate";
import { NAMESPACE, findFunction } from "../../cells/registry";
import { type ResultCell, type Rows, describe, isCellError } from "../../cells/values";
import { InputError } from "../../numerics/input-error";
import type { Engine } from "../../workers/engine-types";
import { resolveArguments } from "../input/resolve";
import { runCall } from "../results/run";

export interface CellCall {
  readonly request: Request;
  /** What the call gives now. */
  readonly rows: Rows;
}

/** A workbook last calculated on another platform may differ in its last digits. */
const SAME_VALUE = 1e-9;

const REMEDIES: Readonly<Record<string, string>> = {
  "#SPILL!": "Its result needs more cells than are free. Clear those below it and to its right.",
  "#NAME?": "Excel has not recognized the function. Select the cell, then press F2 and Enter.",
  "#BUSY!": "It is still being calculated. Watch it under Activity, and explain it when it ends.",
};

export function callsIn({ formula, address }: ActiveCell): CallText[] {
  const calls = findCalls(formula);
  if (calls.length > 0) return calls;
  throw new Error(`${address} holds no ${NAMESPACE} formula. Select a cell that does.`);
}

/** Whether the cell shows this call's result as it is. */
export function isWholeFormula({ formula }: ActiveCell, call: CallText): boolean {
  return formula.replace(/^=\s*\+?/, "").trim() === call.text;
}

/** Inside LET or LAMBDA a name may be a local one, whatever the workbook's name of that spelling holds. */
function checkNoLocalNames({ formula }: ActiveCell, call: CallText): void {
  const hasLocals = tokenize(formula).some(({ kind, text }) => kind === "function" && /\b(LET|LAMBDA)\b/i.test(text));
  const name = tokenize(call.text).find(({ kind, text }) => kind === "name" && !/^(true|false)$/i.test(text));
  if (hasLocals && name)
    throw new Error(
      `${name.text} may be set by LET or LAMBDA, which the pane cannot follow. Put the call in a cell of its own.`,
    );
}

function isSame(shown: unknown, result: ResultCell): boolean {
  if (isCellError(result)) return isCellError(shown) && shown.code === result.code;
  if (typeof result !== "number" || typeof shown !== "number") return shown === result;
  return Math.abs(shown - result) <= SAME_VALUE * Math.abs(result);
}

function checkShown({ value }: ActiveCell, result: ResultCell): void {
  if (isSame(value, result)) return;
  const remedy = (isCellError(value) && REMEDIES[value.code]) || "Recalculate with Ctrl+Alt+F9, then explain it again.";
  const now = isCellError(result) ? `${result.code} (${result.message})` : describe(result);
  throw new Error(`The cell shows ${describe(value)}, but its inputs and the settings now give ${now}. ${remedy}`);
}

interface Surroundings {
  readonly engine: Engine;
  readonly workbook: Workbook;
  readonly settings: Settings;
}

export async function recallCell(
  cell: ActiveCell,
  call: CallText,
  { engine, workbook, settings }: Surroundings,
  signal: AbortSignal,
): Promise<CellCall> {
  const { name } = findFunction(call.name);
  checkNoLocalNames(cell, call);
  const args = await resolveArguments(name, call.args, { workbook, sheet: cell.sheet }).catch((thrown) => {
    if (!(thrown instanceof InputError)) throw thrown;
    throw new Error(`${thrown.message} Put that argument in cells of its own, and refer to them.`);
  });
  const request = { name, args, settings };
  const rows = await runCall(engine, request, signal);
  if (isWholeFormula(cell, call)) checkShown(cell, rows[0][0]);
  return { request, rows };
}
