// What the names in a formula stand for: variables and params. Case never matters.
import { InputError } from "../numerics/input-error";
import { nearestWord } from "../numerics/nearest-word";
import { quote } from "./fault";
import type { ProgramBuilder } from "./program";
import type { Value } from "./vectors";

/** Named numbers and vectors. */
export type Params = ReadonlyMap<string, readonly number[]>;

export interface Scope {
  /** The argument that errors name. */
  readonly argument: string;
  readonly dimension: number;
  readonly params: Params;
  /** Named lists of coordinates, counted from 0, in place of x, x1, x2… */
  readonly vectors?: ReadonlyMap<string, readonly number[]>;
}

const LETTERS = ["x", "y", "z"];
const NUMBERED = /^x([1-9]\d*)$/;
const RESERVED = /^(x\d{0,4}|true|false)$/i;
const TRUTH_VALUES = new Map([
  ["false", [0]],
  ["true", [1]],
]);

/** Many formulas may share one long list of params, so what is worked out from it is kept. */
const indexes = new WeakMap<Params, { byKey: Params; mayClash: string[] }>();

function indexOf(named: Params): { byKey: Params; mayClash: string[] } {
  const known = indexes.get(named);
  if (known) return known;
  const index = { byKey: new Map<string, readonly number[]>(), mayClash: new Array<string>() };
  named.forEach((values, name) => {
    index.byKey.set(name.toLowerCase(), values);
    // A param may be called y or z, which are then not variables.
    if (RESERVED.test(name)) index.mayClash.push(name);
  });
  indexes.set(named, index);
  return index;
}

export class Names {
  /** Whether x is the first variable, not all of them. */
  xIsFirst = false;
  private readonly params: Params;
  private readonly vectors?: Params;
  private readonly found = new Map<string, Value | undefined>();

  constructor(
    private readonly scope: Scope,
    private readonly builder: ProgramBuilder,
  ) {
    const { byKey, mayClash } = indexOf(scope.params);
    this.params = byKey;
    this.vectors = scope.vectors && indexOf(scope.vectors).byKey;
    const taken =
      mayClash.find((name) => TRUTH_VALUES.has(name.toLowerCase()) || this.coordinates(name.toLowerCase())) ??
      [...(scope.vectors?.keys() ?? [])].find((name) => byKey.has(name.toLowerCase()));
    if (taken) throw new InputError("params", `${quote(taken)} already has a meaning in the formula. Rename it.`);
  }

  /** Whether a formula with these free names calls its variables x, y and z. */
  areLetters(free: ReadonlySet<string>): boolean {
    return ["y", "z"].some((letter) => free.has(letter) && !this.params.has(letter));
  }

  find(name: string): Value | undefined {
    const key = name.toLowerCase() === "x" && this.xIsFirst && !this.vectors ? "x1" : name.toLowerCase();
    if (!this.found.has(key)) this.found.set(key, this.stepsOf(key));
    return this.found.get(key);
  }

  /** Why a name was not found, and the remedy. */
  explain(name: string, locals: readonly string[]): string {
    const { dimension, params, vectors } = this.scope;
    const key = name.toLowerCase();
    if (!vectors && (LETTERS.includes(key) || /^x\d+$/.test(key))) {
      const usable = ["No variable", "Only x1"][dimension] ?? `Only x1 to x${dimension}`;
      return `there is no variable ${quote(name)}. ${usable} can be used here: check the number of variables (dim), and that a limit uses only earlier ones.`;
    }
    if (key === "e") return `${quote(name)} is not defined. Write EXP(x) for a power of e, or define it in params.`;
    const known = [...locals, ...params.keys(), ...(vectors?.keys() ?? ["x"])];
    const guess = known.length > 1 ? ` Did you mean ${nearestWord(name, known.slice(0, 1000))}?` : "";
    const variables = vectors ? "" : dimension > 1 ? " The variables are x1, x2…" : " The variable is x.";
    return `${quote(name)} is not defined.${guess} Give its value in params, or with LET.${guess ? "" : variables}`;
  }

  private stepsOf(key: string): Value | undefined {
    const numbers = this.params.get(key) ?? TRUTH_VALUES.get(key);
    if (numbers) return numbers.map((value) => this.builder.constant(value));
    return this.coordinates(key)?.map((index) => this.builder.variable(index));
  }

  private coordinates(key: string): readonly number[] | undefined {
    const { dimension } = this.scope;
    if (this.vectors) return this.vectors.get(key);
    if (key === "x" && dimension > 0) return Array.from({ length: dimension }, (_, index) => index);
    const index = LETTERS.includes(key) ? LETTERS.indexOf(key) : Number(NUMBERED.exec(key)?.[1]) - 1;
    return index < dimension ? [index] : undefined;
  }
}
