// A call as text, such as =ORTH.MVNDIST("-inf", {1,4,2}, 0.5): reading it and writing it.
import { InputError } from "../numerics/input-error";
import { type Token, tokenize } from "./call-text-tokens";
import { NAMESPACE } from "./registry";
import { describe } from "./values";

export type Scalar = number | string | boolean;

/** What can be written out in a formula. `null` is an omitted argument. */
export type Literal = Scalar | null | readonly (readonly Scalar[])[];

export interface CallText {
  /** In capitals, without the namespace. */
  readonly name: string;
  /** Each argument's source; an omitted one is "". */
  readonly args: readonly string[];
  /** The call's own source, from its name to its closing bracket. */
  readonly text: string;
}

const OWN_PREFIX = new RegExp(`^(?:_XLDUDF_${NAMESPACE}_|${NAMESPACE}\\.)`, "i");
const EXAMPLE = "Write one call, such as BVN(0.3, 1, 0.5).";
/** Excel refuses a longer piece of text in a formula. */
const LONGEST_TEXT = 255;

function callAt(formula: string, tokens: readonly Token[], index: number): CallText {
  const head = tokens[index];
  const name = head.text.slice(0, -1).trim().replace(OWN_PREFIX, "").toUpperCase();
  const args: string[] = [];
  const closers = [")"];
  let from = head.start + head.text.length;
  for (const { kind, text, start } of tokens.slice(index + 1)) {
    if (kind === "function" || text === "(") closers.push(")");
    else if (text === "{") closers.push("}");
    else if ((text === ")" || text === "}") && closers.pop() !== text) {
      throw new InputError(name, `has a ${text} that does not match the bracket before it.`);
    }
    if (closers.length === 1 && text === ";") {
      throw new InputError(name, "here, commas separate arguments and the decimal mark is a point. Replace each ;.");
    }
    if (closers.length === 0 || (closers.length === 1 && text === ",")) {
      args.push(formula.slice(from, start).trim());
      from = start + 1;
    }
    if (closers.length === 0) return { name, args, text: formula.slice(head.start, from) };
  }
  throw new InputError(name, `is missing a closing ${closers.at(-1)}.`);
}

/** Text that is one call and nothing else. The `=` and the namespace may be left out. */
export function parseCall(formula: string): CallText {
  const tokens = tokenize(formula);
  const first = tokens[0]?.text === "=" ? 1 : 0;
  if (tokens[first]?.kind !== "function") throw new InputError("formula", `is not a call. ${EXAMPLE}`);
  const call = callAt(formula, tokens, first);
  const rest = formula.slice(tokens[first].start + call.text.length).trim();
  if (rest) throw new InputError("formula", `has ${describe(rest)} after the call. ${EXAMPLE}`);
  return call;
}

/** Every call of one of our functions in a cell's formula, in the order they begin. */
export function findCalls(formula: string): CallText[] {
  const tokens = tokenize(formula);
  return tokens.flatMap(({ kind, text }, index) =>
    kind === "function" && OWN_PREFIX.test(text) ? [callAt(formula, tokens, index)] : [],
  );
}

function scalarOf(tokens: readonly Token[]): Scalar | undefined {
  const shape = tokens.map(({ kind, text }) => (kind === "symbol" ? text : kind)).join(" ");
  const source = tokens.map(({ text }) => text).join("");
  if (shape === "text") return source.slice(1, -1).replaceAll('""', '"');
  if (/^([+-] )?number$/.test(shape)) return Number(source);
  return shape === "name" && /^(true|false)$/i.test(source) ? source.toLowerCase() === "true" : undefined;
}

function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

function arrayOf(tokens: readonly Token[]): Scalar[][] {
  const rows = split(tokens, ";").map((row) =>
    split(row, ",").map((item) => {
      const value = scalarOf(item);
      if (value !== undefined) return value;
      const found = describe(item.map(({ text }) => text).join(" "));
      throw new InputError("formula", `an array in { } holds only numbers and text in quotes, not ${found}.`);
    }),
  );
  if (rows.every((row) => row.length === rows[0].length)) return rows;
  throw new InputError("formula", "the rows of an array in { } must be of one length, as in {1,2;3,4}.");
}

/** The value that an argument spells out, or undefined for a reference, a name or an expression. */
export function parseLiteral(source: string): Literal | undefined {
  const tokens = tokenize(source);
  if (tokens.length === 0) return null;
  const isArray = tokens[0].text === "{" && tokens.findIndex(({ text }) => text === "}") === tokens.length - 1;
  return isArray ? arrayOf(tokens.slice(1, -1)) : scalarOf(tokens);
}

function printScalar(value: Scalar): string {
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value).toUpperCase().replace("+", "");
}

/** A value as Excel accepts it in a formula. Text stays text, whatever it holds. */
export function printLiteral(value: Literal): string {
  if (value === null) return "";
  if (typeof value === "object") return `{${value.map((row) => row.map(printScalar).join(",")).join(";")}}`;
  if (typeof value !== "string" || value.length <= LONGEST_TEXT) return printScalar(value);
  return Array.from(value.matchAll(/[^]{1,127}/gu), ([piece]) => printScalar(piece)).join("&");
}

/** A cell's formula from the source of each argument. Omitted arguments at the end are left off. */
export function printCall(name: string, args: readonly string[]): string {
  let count = args.length;
  while (count > 0 && args[count - 1] === "") count--;
  return `=${NAMESPACE}.${name}(${args.slice(0, count).join(", ")})`;
}
