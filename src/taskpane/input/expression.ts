// Works out an argument such as -B2, rate/12 or "seed="&A1 as Excel would. Where Excel's answer would rest on a
// conversion or a function, it refuses: a near miss would be a different problem from the cell's.
import { MOST_CELLS } from "../../addin/workbook";
import { parseLiteral } from "../../cells/call-text";
import { type Token, tokenize } from "../../cells/call-text-tokens";
import { type Cells, describe } from "../../cells/values";
import { MAX_FORMULA_DEPTH } from "../../numerics/limits";

/** Gives the cells of a reference or a name. */
export type Lookup = (token: Token) => Promise<Cells>;

function numberIn(cell: unknown): number {
  if (typeof cell === "number" || cell === null) return cell ?? 0;
  throw new Error(`It does arithmetic on ${describe(cell)}.`);
}

function textIn(cell: unknown): string {
  if (typeof cell === "string" || cell === null) return cell ?? "";
  // Excel writes 15 digits. How it spells very small and large numbers differs, but they read back the same.
  return String(Number(numberIn(cell).toPrecision(15)));
}

type Operation = (left: unknown, right: unknown) => unknown;

function arithmetic(operate: (left: number, right: number) => number): Operation {
  return (left, right) => {
    const value = operate(numberIn(left), numberIn(right));
    if (Number.isFinite(value)) return value;
    throw new Error("Its arithmetic gives an error.");
  };
}

const times = arithmetic((a, b) => a * b);
const over = arithmetic((a, b) => a / b);

/** From the loosest to the tightest; all go from left to right. A sign binds tighter still, so -2^2 is 4. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "&": (a, b) => textIn(a) + textIn(b) },
  { "+": arithmetic((a, b) => a + b), "-": arithmetic((a, b) => a - b) },
  { "*": times, "/": over },
  { "^": arithmetic((a, b) => (a === 0 && b === 0 ? NaN : a ** b)) },
];

/** Element by element, with a single row or column repeated to fit. */
function combine(left: Cells, right: Cells, operation: Operation): Cells {
  const height = Math.max(left.length, right.length);
  const width = Math.max(left[0].length, right[0].length);
  const fits = (cells: Cells): boolean => [1, height].includes(cells.length) && [1, width].includes(cells[0].length);
  if (!fits(left) || !fits(right)) throw new Error("It combines ranges of different sizes.");
  if (height * width > MOST_CELLS) throw new Error("It is too large.");
  const at = (cells: Cells, i: number, j: number): unknown => cells[i % cells.length][j % cells[0].length];
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => operation(at(left, i, j), at(right, i, j))),
  );
}

function unreadable(token: Token | undefined): Error {
  if (!token) return new Error("It ends too soon.");
  if (token.kind === "function")
    return new Error(`It calls ${token.text.slice(0, -1)}, which only Excel can work out.`);
  if (token.kind === "table") return new Error("It refers to a table column or another workbook.");
  return new Error(`The pane cannot read ${describe(token.text)} there.`);
}

class Evaluation {
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly lookup: Lookup,
  ) {}

  async whole(): Promise<Cells> {
    const cells = await this.binary(0);
    if (this.next < this.tokens.length) throw unreadable(this.tokens[this.next]);
    return cells;
  }

  private take(...symbols: string[]): string | undefined {
    return symbols.includes(this.tokens[this.next]?.text) ? this.tokens[this.next++].text : undefined;
  }

  private async binary(level: number): Promise<Cells> {
    if (level === LEVELS.length) return this.signed();
    const symbols = Object.keys(LEVELS[level]);
    let cells = await this.binary(level + 1);
    for (let symbol = this.take(...symbols); symbol; symbol = this.take(...symbols)) {
      cells = combine(cells, await this.binary(level + 1), LEVELS[level][symbol]);
    }
    return cells;
  }

  private async signed(): Promise<Cells> {
    if (++this.depth > MAX_FORMULA_DEPTH) throw new Error("It is nested too deeply.");
    const sign = this.take("+", "-", "−");
    let cells = sign ? await this.signed() : await this.operand();
    if (sign && sign !== "+") cells = combine(cells, [[-1]], times);
    while (this.take("%")) cells = combine(cells, [[100]], over);
    this.depth--;
    return cells;
  }

  private async operand(): Promise<Cells> {
    if (this.take("(")) {
      const cells = await this.binary(0);
      if (!this.take(")")) throw unreadable(this.tokens[this.next]);
      return cells;
    }
    const [start, token] = [this.next, this.tokens[this.next++]];
    if (token?.text === "{") while (this.next < this.tokens.length && !this.take("}")) this.next++;
    const literal = parseLiteral(
      this.tokens
        .slice(start, this.next)
        .map(({ text }) => text)
        .join(" "),
    );
    if (literal !== undefined && literal !== null) return typeof literal === "object" ? literal : [[literal]];
    if (token?.kind === "reference" || token?.kind === "name") return this.lookup(token);
    throw unreadable(token);
  }
}

/** Rejects with a sentence on why, if the expression is beyond it. */
export async function evaluateExpression(source: string, lookup: Lookup): Promise<Cells> {
  return new Evaluation(tokenize(source), lookup).whole();
}
