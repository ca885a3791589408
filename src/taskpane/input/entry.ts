// What is typed in a field of the form. As in a cell, only an entry that begins with = is a formula.
import { type Literal, parseCall, parseLiteral, printLiteral } from "../../cells/call-text";
import { parseNumber } from "../../cells/read/number";
import { InputError } from "../../numerics/input-error";
import { looksLikeTable, readPastedTable } from "./pasted-table";

export interface Entry {
  /** As it goes into the formula. */
  readonly source: string;
  /** Absent for a reference or an expression, which only a workbook can give a value. */
  readonly value?: Literal;
}

function valueOf(name: string, typed: string, usesDecimalComma: boolean): Literal {
  const text = typed.trim();
  if (text === "") return null;
  const spelt = /^(?:\{[^]*\}|"(?:[^"]|"")*")$/.test(text) ? parseLiteral(text) : undefined;
  if (spelt !== undefined) return spelt;
  const number = parseNumber(text);
  if (Number.isFinite(number) && (usesDecimalComma || !text.includes(","))) return Number(number);
  return looksLikeTable(text) ? readPastedTable(name, typed, usesDecimalComma) : text;
}

/** Throws an InputError for an entry that is malformed or could be read two ways. */
export function readEntry(name: string, typed: string, usesDecimalComma = false): Entry {
  if (!typed.trimStart().startsWith("=")) {
    const value = valueOf(name, typed, usesDecimalComma);
    return { source: printLiteral(value), value };
  }
  const { args } = parseCall(`${name}(${typed.trimStart().slice(1)})`);
  if (args.length > 1) throw new InputError(name, "takes one range or expression. Remove the comma.");
  return { source: args[0] };
}

/** What to type for a value: text bare where that reads back as the same text. */
export function entryText(value: Literal): string {
  const isPlain = typeof value === "string" && !/^[={"]/.test(value) && !looksLikeTable(value);
  return isPlain ? value : printLiteral(value);
}
