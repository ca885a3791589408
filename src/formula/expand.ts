// Syntax tree to scalar steps: resolves names, checks each call's arguments and writes vectors out.
import { nearestWord } from "../numerics/nearest-word";
import { FormulaFault, quote } from "./fault";
import { FORMULA_FUNCTIONS, type FormulaFunction, OPERATORS } from "./functions";
import type { Names } from "./names";
import type { Syntax } from "./parse";
import type { ProgramBuilder } from "./program";
import { Site, type Value } from "./vectors";

type Call = Extract<Syntax, { kind: "call" }>;
type Locals = ReadonlyMap<string, Value>;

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

export function expand(formula: Syntax, builder: ProgramBuilder, names: Names): Value {
  function valueOf(syntax: Syntax, locals: Locals): Value {
    const site: Site = new Site(builder, syntax.at);
    switch (syntax.kind) {
      case "number":
        return site.number(syntax.value);
      case "omitted":
        return site.fail("a value is missing. Add one.");
      case "name":
        return (
          locals.get(syntax.name.toLowerCase()) ?? names.find(syntax.name) ?? site.fail(unknown(syntax.name, locals))
        );
      case "vector":
        return site.join(syntax.items.map((item) => valueOf(item, locals)));
      case "call":
        return call(site, syntax, locals);
      case "chain":
        return syntax.links.reduce(
          (left, { operator, operand, at }) =>
            OPERATORS[operator](new Site(builder, at), [left, valueOf(operand, locals)]),
          valueOf(syntax.first, locals),
        );
    }
  }

  function unknown(name: string, locals: Locals): string {
    const known = FORMULA_FUNCTIONS.get(name.toUpperCase());
    if (known)
      return `${quote(name)} is a function. Write ${name.toUpperCase()}(${known.signature}), or define it in params.`;
    return names.explain(name, [...locals.keys()]);
  }

  function call(site: Site, syntax: Call, locals: Locals): Value {
    const name = syntax.name.toUpperCase();
    if (name === "LET") return bind(site, syntax.items, new Map(locals));
    const known = FORMULA_FUNCTIONS.get(name);
    if (!known) {
      const remedy =
        locals.has(name.toLowerCase()) || names.find(name)
          ? "Put * before the bracket to multiply, or use INDEX for an element."
          : `Did you mean ${nearestWord(name, ["LET", ...FORMULA_FUNCTIONS.keys()])}?`;
      site.fail(`${quote(syntax.name)} is not a function. ${remedy}`);
    }
    checkArguments(name, known, syntax);
    const values = new Array<Value>(syntax.items.length);
    syntax.items.forEach((item, index) => {
      if (item.kind !== "omitted") values[index] = valueOf(item, locals);
    });
    return known.build(site, values);
  }

  function bind(site: Site, items: readonly Syntax[], locals: Map<string, Value>): Value {
    if (items.length < 3 || items.length % 2 === 0)
      site.fail("LET takes names and values in pairs, then a result. Write LET(name, value, …, result).");
    for (let index = 0; index < items.length - 1; index += 2) {
      const label = items[index];
      if (label.kind !== "name") throw new FormulaFault(label.at, "LET needs a name here, such as rate.");
      locals.set(label.name.toLowerCase(), valueOf(items[index + 1], locals));
    }
    return valueOf(items[items.length - 1], locals);
  }

  return valueOf(formula, new Map());
}
