// Splits an Excel formula, as its English form writes it, into tokens. Anything unknown is kept as a symbol.
import { InputError } from "../numerics/input-error";

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const AREA = String.raw`(?:${CELL}(?::${CELL}|#)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)`;
const NAME_PART = String.raw`[\p{L}\p{N}_.\\]`;
const NAME = String.raw`[\p{L}_\\]${NAME_PART}*`;

/** In the order they are tried. */
const PATTERNS = {
  text: `"(?:[^"]|"")*"`,
  function: String.raw`${NAME}\s*\(`,
  table: String.raw`(?:${NAME})?\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]`,
  reference: `(?:${SHEET})?${AREA}(?!${NAME_PART}|!)`,
  name: `(?:${SHEET})?${NAME}`,
  number: String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`,
  symbol: String.raw`\S`,
};

export interface Token {
  /** A `function` token includes its opening bracket. */
  readonly kind: keyof typeof PATTERNS;
  readonly text: string;
  readonly start: number;
}

const KINDS = Object.keys(PATTERNS) as Token["kind"][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind]})`).join("|"), "giu");

export function tokenize(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), (match) => {
    if (match[0] === '"') throw new InputError("formula", 'has text with no closing quote. Add a ".');
    return { kind: KINDS[match.indexOf(match[0], 1) - 1], text: match[0], start: match.index };
  });
}

/** A reference or a name, apart from the sheet that it may begin with. */
export function splitSheet(text: string): { readonly sheet?: string; readonly rest: string } {
  const mark = text.lastIndexOf("!");
  if (mark < 0) return { rest: text };
  const sheet = text.startsWith("'") ? text.slice(1, mark - 1).replaceAll("''", "'") : text.slice(0, mark);
  return { sheet, rest: text.slice(mark + 1) };
}
