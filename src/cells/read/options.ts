import { InputError } from "../../numerics/input-error";
import { nearestWord } from "../../numerics/nearest-word";
import type { Rule } from "../../numerics/rules";
import { type Argument, describe, isBlank } from "../values";
import { type CellReader, number } from "./number";
import { trimmedTable } from "./table";
import { flag, plainWord, word } from "./word";

export interface Option<T> {
  /** What it means and its default, for the reference page and the task pane. */
  readonly help: string;
  readonly words?: readonly string[];
  readonly read: CellReader<T>;
}

export type OptionSpecs = Readonly<Record<string, Option<unknown>>>;
export type OptionValues<Specs> = { readonly [Key in keyof Specs]?: Specs[Key] extends Option<infer T> ? T : never };

export function numberOption(help: string, rule: Rule): Option<number> {
  return { help, read: number(rule) };
}

export function wordOption<const Word extends string>(
  help: string,
  words: readonly Word[],
  aliases?: Readonly<Record<string, Word>>,
): Option<Word> {
  return { help, words, read: word(words, aliases) };
}

export function flagOption(help: string): Option<boolean> {
  return { help, words: ["true", "false"], read: flag };
}

type Pair = readonly [key: string, value: unknown];

const EXAMPLE = 'Write options as "reltol=1e-6; seed=7", or as two columns of keys and values.';
const MOST_OPTION_CELLS = 1000;
const MOST_OPTION_CHARACTERS = 8192;

function pairsInText(text: string): Pair[] {
  if (text.length > MOST_OPTION_CHARACTERS)
    throw new InputError("options", `is longer than 8,192 characters. ${EXAMPLE}`);
  // A comma separates options only before the next key; otherwise it is a decimal mark.
  const items = text.split(/[;\n]|,(?=\s*[a-z][a-z ]*=)/i).filter((item) => !isBlank(item));
  return items.map((item) => {
    const equals = item.indexOf("=");
    if (equals < 0) throw new InputError("options", `${describe(item.trim())} has no "=". ${EXAMPLE}`);
    return [item.slice(0, equals), item.slice(equals + 1)];
  });
}

/** Some builds of Excel send a blank as 0, and 0 is never a key. */
function isEmpty(cell: unknown): boolean {
  return cell === 0 || isBlank(cell);
}

function pairsIn(argument: Argument): Pair[] {
  const table = trimmedTable(argument);
  const only = table.size === 1 ? table.cell(0, 0) : undefined;
  if (typeof only === "string") return pairsInText(only);
  if (table.size > MOST_OPTION_CELLS) throw new InputError("options", `has more than 1,000 cells. ${EXAMPLE}`);
  const rows = Array.from({ length: table.height }, (_, row) => table.readRow(row, (cell) => cell));
  return rows.flatMap((cells, row): Pair[] => {
    const [key, value, ...rest] = cells;
    const filled = cells.filter((cell) => !isEmpty(cell));
    if (filled.every((cell) => typeof cell === "string" && cell.includes("=")))
      return filled.flatMap((cell) => pairsInText(String(cell)));
    if (typeof key !== "string" || !rest.every(isEmpty))
      throw new InputError(table.place(row, 0), `is not a key and its value. ${EXAMPLE}`);
    const isHeading = row === 0 && /^(option|key|setting|name)s?$/.test(plainWord(key));
    return isHeading ? [] : [[key, value]];
  });
}

export function readOptions<Specs extends OptionSpecs>(argument: Argument, specs: Specs): OptionValues<Specs> {
  const values: Record<string, unknown> = {};
  for (const [typed, cell] of argument.given ? pairsIn(argument) : []) {
    const key = plainWord(typed);
    if (!Object.hasOwn(specs, key)) {
      throw new InputError(
        "options",
        `${describe(typed.trim())} is not an option here. Did you mean ${nearestWord(key, Object.keys(specs))}?`,
      );
    }
    const value = specs[key].read(cell, () => `options, ${key}`);
    if (key in values && values[key] !== value) throw new InputError("options", `${key} is given twice. Keep one.`);
    values[key] = value;
  }
  return values as OptionValues<Specs>;
}
