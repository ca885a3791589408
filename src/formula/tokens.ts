import { FormulaFault, quote } from "./fault";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** As typed, except that a symbol has its plain spelling and every separator is ",". */
  readonly text: string;
  readonly at: number;
}

const SPACE = /\s*/y;
const NAME = /[\p{L}_][\p{L}\p{N}_.]*/uy;
const POINT_NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const COMMA_NUMBER = /(?:\d+(?:\.\d*|,\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
const SYMBOL = /<=|>=|<>|==|!=|\*\*|[^]/uy;

const SYMBOLS = new Set("+ - * / ^ % ( ) { } , = <> < <= > >=".split(" "));
// What word processors and other locales put in place of the plain symbols.
const SPELLINGS = new Map(
  Object.entries({ "−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "<>", ";": "," }),
);
const REMEDIES = new Map(
  Object.entries({
    "**": "Write a power with ^.",
    "==": "Compare with a single =.",
    "!=": "Write <> for not equal.",
    "!": "Write GAMMA(n+1) for a factorial.",
    "√": "Write SQRT(x).",
    "&": "Write AND(a, b).",
    "|": "Write ABS(a) or OR(a, b).",
    "[": "Write INDEX(x, 1) for an element, or {1,2,3} for a vector.",
    $: "A formula in text cannot refer to cells: name the value in params.",
    ":": "A formula in text cannot refer to cells: name the values in params.",
    '"': "Leave out the quotation marks.",
  }),
);

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

export function isName(text: string): boolean {
  return text !== "" && matchAt(NAME, text, 0) === text;
}

/** Whether ";" separates arguments, which makes "," the decimal mark. Inside braces it may only separate rows. */
function usesSemicolons(text: string): boolean {
  let braces = 0;
  for (const character of text) {
    if (character === ";" && braces === 0) return true;
    braces += Number(character === "{") - Number(character === "}");
  }
  return false;
}

/** To one reader {1,5;2,5} is a matrix and to another two decimals, and {1,5} one number or two. */
function refuseAmbiguousVectors(text: string, decimalComma: boolean): void {
  for (const { 0: vector, index } of text.matchAll(/\{[^{}]*\}/g)) {
    if (!vector.includes(",") || vector.includes(";") === decimalComma) continue;
    throw new FormulaFault(
      index,
      `the commas in ${quote(vector)} could be decimal marks or separators. Write a vector as {1.5;2.5}.`,
    );
  }
}

/** MAX(x-1,000, 0) would otherwise be read as having three arguments. */
function refuseThousands(text: string): void {
  const found = /\b\d{1,3},0\d\d\b/.exec(text);
  if (found) throw new FormulaFault(found.index, "a comma separates arguments, not thousands. Write 1,000 as 1000.");
}

function symbolAt(text: string, at: number, decimalComma: boolean): string {
  const typed = matchAt(SYMBOL, text, at);
  if (typed === "," && decimalComma)
    throw new FormulaFault(at, 'where ";" separates arguments, "," is the decimal mark. Use one separator throughout.');
  const symbol = SPELLINGS.get(typed) ?? typed;
  if (SYMBOLS.has(symbol)) return symbol;
  throw new FormulaFault(at, `${quote(typed)} has no meaning in a formula. ${REMEDIES.get(typed) ?? "Remove it."}`);
}

export function tokenize(text: string): Token[] {
  const decimalComma = usesSemicolons(text);
  refuseAmbiguousVectors(text, decimalComma);
  if (!decimalComma) refuseThousands(text);
  const tokens: Token[] = [];
  let at = matchAt(SPACE, text, 0).length;
  while (at < text.length) {
    const number = matchAt(decimalComma ? COMMA_NUMBER : POINT_NUMBER, text, at);
    const name = matchAt(NAME, text, at);
    const kind = number ? "number" : name ? "name" : "symbol";
    const token: Token = { kind, text: number || name || symbolAt(text, at, decimalComma), at };
    tokens.push(token);
    at += token.text.length;
    at += matchAt(SPACE, text, at).length;
  }
  return [...tokens, { kind: "end", text: "", at }];
}
