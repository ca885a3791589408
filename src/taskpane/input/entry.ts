// What is typed in a field of the form. As in a cell, only an entry that begins with = is a formula.
import { type Literal, parseCall, parseLiteral, printLiteral } from "../../cells/call-text";
import { tokenize } from "../../cells/call-text-tokens";
import { parseNumber } from "../../cells/read/number";
import { InputError } from "../../numerics/input-error";
import { looksLikeTable, readPastedTable } from "./pasted-table";

export interface Entry {
  /** As it goes into the formula. */
  readonly source: string;
  /** Absent for a reference or an expression, which only a workbook can give a value. */
  readonly value?: Literal;
}

const THOUSANDS_OR_DECIMAL_POINT = /^[+−-]?[1-9]\d{0,2}\.\d{3}$/;
/** Both a variable of the formula language and a cell. The button beside a field adds the sheet, and so never gives one. */
const VARIABLE_OR_CELL = /^[xs]\d+$/i;

function valueOf(name: string, typed: string, usesDecimalComma: boolean): Literal {
  const text = typed.trim();
  if (text === "") return null;
  const spelt = /^(?:\{[^]*\}|"(?:[^"]|"")*")$/.test(text) ? parseLiteral(text) : undefined;
  if (spelt !== undefined) return spelt;
  if (usesDecimalComma && THOUSANDS_OR_DECIMAL_POINT.test(text))
    throw new InputError(name, `"${text}" could be read two ways. Write ${text.replace(".", "")} or ${text}0.`);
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

/** For a function that takes a formula in text: =x1^2 would square the cell X1, and integrate that constant. */
export function checkNoVariableAsCell(name: string, { source, value }: Entry): void {
  if (value !== undefined) return;
  const doubtful = tokenize(source).find(({ text }) => VARIABLE_OR_CELL.test(text))?.text;
  if (doubtful === undefined) return;
  const cell = doubtful.toUpperCase();
  throw new InputError(
    name,
    `after =, ${doubtful} is the cell ${cell}. For the variable, leave out the =. For the cell, write $${cell}.`,
  );
}

/** What to type for a value: text bare where that reads back as the same text. */
export function entryText(value: Literal): string {
  const isPlain = typeof value === "string" && !/^[={"]/.test(value) && !looksLikeTable(value);
  return isPlain ? value : printLiteral(value);
}
