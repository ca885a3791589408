// Syntax tree to scalar steps: resolves names, checks each call's arguments and writes vectors out.
import { type Computation, Pacer } from "../numerics/computation";
import { FormulaFault, quote } from "./fault";
import { FORMULA_FUNCTIONS, type FormulaFunction, OPERATORS } from "./functions";
import type { Names } from "./names";
import type { Syntax } from "./parse";
import { COST_OF_A_STEP, type ProgramBuilder } from "./program";
import { unknownFunction } from "./remedies";
import { Site, type Value } from "./vectors";

type Call = Extract<Syntax, { kind: "call" }>;
type Locals = ReadonlyMap<string, Value>;

/** Joining or indexing vectors takes memory but no operations, so it has a limit of its own. */
const MOST_ELEMENTS = 2_000_000;

function checkArguments(name: string, { signature }: FormulaFunction, { items, at }: Call): void {
  if (name === "LOG" && items.length === 1)
    throw new FormulaFault(at, "LOG without a base is ambiguous. Write LN(x), LOG10(x) or LOG(x, base).");
  const wanted = signature ? signature.split(", ") : [];
  const isOptional = (index: number): boolean => wanted[index]?.startsWith("[") ?? false;
  const least = wanted.filter((argument, index) => argument !== "…" && !isOptional(index)).length;
  const gap = items.find(({ kind }, index) => kind === "omitted" && !isOptional(index));
  if (gap) throw new FormulaFault(gap.at, `an argument is missing. Write ${name}(${signature}).`);
  if (items.length >= least && (items.length <= wanted.length || wanted.includes("…"))) return;
  const fault = items.length < least ? "too few arguments." : "too many arguments (write decimals as 0.5).";
  throw new FormulaFault(at, `${name} has ${fault} Write ${name}(${signature}).`);
}

/** The names that a formula takes from outside itself, in lower case. */
export function freeNames(syntax: Syntax): Set<string> {
  if (syntax.kind === "name") return new Set([syntax.name.toLowerCase()]);
  if (syntax.kind === "number" || syntax.kind === "omitted") return new Set();
  const parts = syntax.kind === "chain" ? [syntax.first, ...syntax.links.map(({ operand }) => operand)] : syntax.items;
  const isLet = syntax.kind === "call" && syntax.name.toUpperCase() === "LET";
  const free = new Set<string>();
  const bound = new Set<string>();
  parts.forEach((part, index) => {
    if (isLet && index % 2 === 0 && index < parts.length - 1) return;
    for (const name of freeNames(part)) if (!bound.has(name)) free.add(name);
    const label = parts[index - 1];
    if (isLet && label?.kind === "name") bound.add(label.name.toLowerCase());
  });
  return free;
}

export class Expander {
  private readonly pacer = new Pacer();
  private elements = 0;

  constructor(
    private readonly builder: ProgramBuilder,
    private readonly names: Names,
  ) {}

  *valueOf(syntax: Syntax, locals: Locals = new Map()): Computation<Value> {
    const site: Site = new Site(this.builder, syntax.at);
    switch (syntax.kind) {
      case "number":
        return site.number(syntax.value);
      case "omitted":
        return site.fail("a value is missing. Add one.");
      case "name":
        return this.lookUp(syntax.name, locals) ?? site.fail(this.unknownName(syntax.name, locals));
      case "vector": {
        const items: Value[] = [];
        for (const item of syntax.items) items.push(yield* this.valueOf(item, locals));
        return yield* this.build(site, () => site.join(items));
      }
      case "call":
        return yield* this.call(site, syntax, locals);
      case "chain": {
        let left = yield* this.valueOf(syntax.first, locals);
        for (const { operator, operand, at } of syntax.links) {
          const [link, operands] = [new Site(this.builder, at), [left, yield* this.valueOf(operand, locals)]];
          left = yield* this.build(link, () => OPERATORS[operator](link, operands));
        }
        return left;
      }
    }
  }

  /** Takes one operator or function, and pauses if it is time. */
  private *build(site: Site, make: () => Value): Computation<Value> {
    const before = this.builder.work.operations;
    const value = make();
    if ((this.elements += value.length) > MOST_ELEMENTS)
      site.fail("the formula copies long vectors too often. Shorten them, or name repeated parts with LET.");
    if (this.pacer.isDue(COST_OF_A_STEP * (this.builder.work.operations - before + value.length))) yield;
    return value;
  }

  private lookUp(name: string, locals: Locals): Value | undefined {
    return locals.get(name.toLowerCase()) ?? this.names.find(name);
  }

  private unknownName(name: string, locals: Locals): string {
    const known = FORMULA_FUNCTIONS.get(name.toUpperCase());
    if (known)
      return `${quote(name)} is a function. Write ${name.toUpperCase()}(${known.signature}), or define it in params.`;
    return this.names.explain(name, [...locals.keys()]);
  }

  private *call(site: Site, syntax: Call, locals: Locals): Computation<Value> {
    const name = syntax.name.toUpperCase();
    if (name === "LET") return yield* this.bind(site, syntax.items, new Map(locals));
    const known = FORMULA_FUNCTIONS.get(name);
    if (!known) {
      const remedy = this.lookUp(name, locals)
        ? "Put * before the bracket to multiply, or use INDEX for an element."
        : unknownFunction(name);
      site.fail(`${quote(syntax.name)} is not a function. ${remedy}`);
    }
    checkArguments(name, known, syntax);
    const values = new Array<Value>(syntax.items.length);
    for (const [index, item] of syntax.items.entries())
      if (item.kind !== "omitted") values[index] = yield* this.valueOf(item, locals);
    return yield* this.build(site, () => known.build(site, values));
  }

  private *bind(site: Site, items: readonly Syntax[], locals: Map<string, Value>): Computation<Value> {
    if (items.length < 3 || items.length % 2 === 0)
      site.fail("LET takes names and values in pairs, then a result. Write LET(name, value, …, result).");
    for (let index = 0; index < items.length - 1; index += 2) {
      const label = items[index];
      if (label.kind !== "name") throw new FormulaFault(label.at, "LET needs a name here, such as rate.");
      locals.set(label.name.toLowerCase(), yield* this.valueOf(items[index + 1], locals));
    }
    return yield* this.valueOf(items[items.length - 1], locals);
  }
}
