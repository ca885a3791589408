// From the source of each argument to the values that Excel would pass for it.
import type { Workbook } from "../../addin/workbook";
import { parseLiteral } from "../../cells/call-text";
import { splitSheet, tokenize } from "../../cells/call-text-tokens";
import { parametersOf } from "../../cells/declaration";
import { findFunction } from "../../cells/registry";
import { describe } from "../../cells/values";
import { InputError } from "../../numerics/input-error";
import { messageOf } from "../use-task";
import { type Lookup, evaluateExpression } from "./expression";

/** Where a formula stands. */
export interface Home {
  readonly workbook: Workbook;
  readonly sheet: string;
}

const MOST_NAMES_DEEP = 8;
const FIXED_ADDRESS = /^(?:\$[A-Z]+|\$\d+|[:#])+$/i;

const withoutExcel: Lookup = async ({ text }) => {
  throw new Error(`References and names need Excel. If ${text} is text, put it in quotes: "${text}".`);
};

function lookupAt({ workbook, sheet: ownSheet }: Home, depth: number): Lookup {
  return async ({ kind, text }) => {
    const { sheet = ownSheet, rest } = splitSheet(text);
    // A sheet's name can hold neither character.
    if (/[[:]/.test(sheet)) throw new Error("It refers to another workbook or to several sheets.");
    if (kind === "reference") return workbook.read({ sheet, address: rest });
    const definition = await workbook.definitionOf(rest, sheet);
    if (definition === undefined) throw new Error(`The workbook has no name ${rest}.`);
    if (depth === MOST_NAMES_DEEP) throw new Error(`The name ${rest} goes through too many other names.`);
    // Such a name means a different range in every cell that uses it.
    const moves = tokenize(definition).some(
      (token) => token.kind === "reference" && !FIXED_ADDRESS.test(splitSheet(token.text).rest),
    );
    if (moves) throw new Error(`The name ${rest} holds a relative reference.`);
    return evaluateExpression(definition.replace(/^=/, ""), lookupAt({ workbook, sheet }, depth + 1));
  };
}

/** Rejects with an InputError that names the argument and says why it is out of the pane's reach. */
export async function resolveArgument(name: string, source: string, home?: Home): Promise<unknown> {
  const literal = parseLiteral(source);
  if (literal !== undefined) return literal;
  return evaluateExpression(source, home ? lookupAt(home, 0) : withoutExcel).catch((thrown) => {
    throw new InputError(name, `cannot work out ${describe(source)}. ${messageOf(thrown)}`);
  });
}

export function resolveArguments(functionName: string, sources: readonly string[], home?: Home): Promise<unknown[]> {
  const parameters = parametersOf(findFunction(functionName));
  return Promise.all(
    sources.map((source, i) => resolveArgument(parameters[i]?.name ?? `argument ${i + 1}`, source, home)),
  );
}
