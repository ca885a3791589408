// Text to syntax tree, by recursive descent. From loosest to tightest: a comparison, + and -, * and /, a sign, ^, %.
import { MAX_FORMULA_DEPTH } from "../numerics/limits";
import { FormulaFault, quote } from "./fault";
import { FORMULA_FUNCTIONS } from "./functions";
import { type Token, tokenize } from "./tokens";

interface Link {
  readonly operator: string;
  readonly operand: Syntax;
  readonly at: number;
}

export type Syntax = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "omitted" }
  | { readonly kind: "vector"; readonly items: readonly Syntax[] }
  | { readonly kind: "call"; readonly name: string; readonly items: readonly Syntax[] }
  // Operators of one rank stay in a list, so that a long sum does not make a deep tree.
  | { readonly kind: "chain"; readonly first: Syntax; readonly links: readonly Link[] }
);

const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="];

function chain(first: Syntax, links: readonly Link[]): Syntax {
  return links.length > 0 ? { kind: "chain", first, links, at: first.at } : first;
}

function byNumber(operator: string, value: number, at: number): Link {
  return { operator, operand: { kind: "number", value, at }, at };
}

class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  formula(): Syntax {
    this.take("=");
    const syntax = this.comparison();
    if (this.next.kind !== "end") throw this.unexpected();
    return syntax;
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private sees(...symbols: string[]): boolean {
    return this.next.kind === "symbol" && symbols.includes(this.next.text);
  }

  private take(...symbols: string[]): Token | undefined {
    return this.sees(...symbols) ? this.tokens[this.index++] : undefined;
  }

  private links(operators: string[], operand: () => Syntax): Link[] {
    const links: Link[] = [];
    for (let token = this.take(...operators); token; token = this.take(...operators))
      links.push({ operator: token.text, operand: operand(), at: token.at });
    return links;
  }

  private comparison(): Syntax {
    const first = this.sum();
    const links = this.links(COMPARISONS, () => this.sum());
    if (links.length > 1) throw new FormulaFault(links[1].at, "a<b<c does not test a range. Write AND(a<b, b<c).");
    return chain(first, links);
  }

  private sum(): Syntax {
    return chain(
      this.product(),
      this.links(["+", "-"], () => this.product()),
    );
  }

  private product(): Syntax {
    const factor = (): Syntax => this.signed(() => this.power());
    return chain(factor(), this.links(["*", "/"], factor));
  }

  private signed(operand: () => Syntax): Syntax {
    const { at } = this.next;
    let negative = false;
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-")) negative = negative !== (sign.text === "-");
    return chain(operand(), negative ? [byNumber("*", -1, at)] : []);
  }

  private power(): Syntax {
    const base = this.percentage();
    const links = this.links(["^"], () => this.signed(() => this.percentage()));
    if (links.length > 1)
      throw new FormulaFault(links[1].at, "a^b^c is ambiguous. Add parentheses: (a^b)^c or a^(b^c).");
    return chain(base, links);
  }

  private percentage(): Syntax {
    const value = this.value();
    const links: Link[] = [];
    for (let sign = this.take("%"); sign; sign = this.take("%")) links.push(byNumber("/", 100, sign.at));
    return chain(value, links);
  }

  private value(): Syntax {
    const { kind, text, at } = this.next;
    if (this.sees("{")) return { kind: "vector", items: this.enclosed("}", () => this.items()), at };
    if (this.sees("(")) return this.enclosed(")", () => this.comparison());
    if (kind === "end") throw new FormulaFault(at, "a value is missing. Finish the formula.");
    if (kind === "symbol") throw new FormulaFault(at, `a value is missing before "${text}". Add one.`);
    this.index++;
    if (kind === "number") {
      const value = Number(text.replace(",", "."));
      if (value === Infinity) throw new FormulaFault(at, `${quote(text)} is too large. Keep numbers below 1e308.`);
      return { kind, value, at };
    }
    if (!this.sees("(")) return { kind, name: text, at };
    return { kind: "call", name: text, items: this.enclosed(")", () => (this.sees(")") ? [] : this.items())), at };
  }

  private items(): Syntax[] {
    const items: Syntax[] = [];
    do items.push(this.sees(",", ")", "}") ? { kind: "omitted", at: this.next.at } : this.comparison());
    while (this.take(","));
    return items;
  }

  private enclosed<T>(closer: string, inside: () => T): T {
    const opener = this.tokens[this.index++];
    if (++this.depth > MAX_FORMULA_DEPTH)
      throw new FormulaFault(opener.at, `brackets nest over ${MAX_FORMULA_DEPTH} levels deep. Name parts with LET.`);
    const content = inside();
    this.depth--;
    if (this.take(closer)) return content;
    if (this.next.kind !== "end" && !this.sees(")", "}")) throw this.unexpected();
    throw new FormulaFault(opener.at, `this "${opener.text}" is never closed. Add the closing bracket "${closer}".`);
  }

  /** Why the next token cannot follow a complete value. */
  private unexpected(): FormulaFault {
    const { text, at } = this.next;
    const before = this.tokens[this.index - 1].text;
    if (this.sees(")", "}")) return new FormulaFault(at, `the bracket "${text}" closes nothing. Remove it.`);
    if (this.sees(","))
      return new FormulaFault(at, "a separator belongs only between a function's arguments. Write decimals as 0.5.");
    if (before === "%")
      return new FormulaFault(at, "% means percent. Write MOD(a, b) for a remainder, or * to multiply.");
    if (FORMULA_FUNCTIONS.has(before.toUpperCase()))
      return new FormulaFault(at, `a function needs brackets. Write ${before.toUpperCase()}(…).`);
    return new FormulaFault(at, `an operator is missing. To multiply, write ${quote(`${before}*${text}`)}.`);
  }
}

export function parse(text: string): Syntax {
  return new Parser(tokenize(text)).formula();
}
