// Text to integrand: tokens → syntax tree → scalar program → block evaluator.
import { type Computation, Pacer } from "../numerics/computation";
import { InputError } from "../numerics/input-error";
import type { KnownIntegrand } from "../numerics/integrate/known-integrand";
import { MAX_FORMULA_LENGTH } from "../numerics/limits";
import { withCommas } from "../numerics/rules";
import { Expander, freeNames } from "./expand";
import { FormulaFault } from "./fault";
import { programIntegrand } from "./integrand";
import { Names, type Scope } from "./names";
import { type Syntax, parse } from "./parse";
import { COST_OF_A_STEP, type Program, ProgramBuilder, type Work } from "./program";
import type { Value } from "./vectors";

export type { Params } from "./names";

/** A formula that errors name by its own place, such as "controls, row 2". */
export interface PlacedFormula {
  readonly text: string;
  readonly place: string;
}

export interface FormulaIntegrand extends KnownIntegrand {
  readonly program: Program;
}

interface Setting extends Scope {
  /** With this, or beside a formula that uses y or z, x is the first variable if all of them would give a vector. */
  readonly xMayBeFirst?: boolean;
  /** For formulas that are compiled apart but held together, and so share the limit on operations. */
  readonly work?: Work;
}

const QUOTED_CHARACTERS = 16;

/** Turns a fault in a formula into an error that shows the place. */
function located({ text, place }: PlacedFormula, thrown: unknown): unknown {
  if (!(thrown instanceof FormulaFault)) return thrown;
  const rest = text.slice(thrown.at);
  const excerpt = rest.length > QUOTED_CHARACTERS ? `${rest.slice(0, QUOTED_CHARACTERS)}…` : rest;
  const position = rest ? `at character ${thrown.at + 1} ("${excerpt}")` : "at the end";
  return new InputError(place, `${position}, ${thrown.message}`);
}

/** Takes one stage of compiling through all the formulas. */
function* mapFormulas<T>(
  formulas: readonly PlacedFormula[],
  stage: (formula: PlacedFormula, index: number) => Computation<T>,
): Computation<T[]> {
  const results: T[] = [];
  const pacer = new Pacer();
  for (const [index, formula] of formulas.entries()) {
    try {
      results.push(yield* stage(formula, index));
    } catch (thrown) {
      throw located(formula, thrown);
    }
    if (pacer.isDue(10 * COST_OF_A_STEP * formula.text.length)) yield;
  }
  return results;
}

/** Gives each formula of a range its place. */
export function placeFormulas(formulas: readonly (string | PlacedFormula)[], argument: string): PlacedFormula[] {
  const areSeveral = typeof formulas[1] === "string";
  return formulas.map((text, index) =>
    typeof text === "string" ? { text, place: areSeveral ? `${argument}, formula ${index + 1}` : argument } : text,
  );
}

function checkLength(formulas: readonly PlacedFormula[], argument: string): void {
  const long = formulas.find(({ text }) => text.length > MAX_FORMULA_LENGTH);
  const limit = withCommas(MAX_FORMULA_LENGTH);
  if (long) throw new InputError(long.place, `is longer than ${limit} characters. Move long vectors to params.`);
  if (formulas.reduce((sum, { text }) => sum + text.length, 0) > 16 * MAX_FORMULA_LENGTH)
    throw new InputError(argument, "has too much text for one call. Split the formulas between cells.");
}

function singleStep(value: Value, place: string, { vectors }: Scope): number {
  if (value.length === 1) return value[0];
  throw new InputError(
    place,
    `gives ${withCommas(value.length)} values at a point, not one. Combine them with SUM, PRODUCT, AVERAGE or MAX, or pick one with INDEX${vectors ? "" : " or by name, as x1"}.`,
  );
}

/** One integrand with an output for each formula; parts that they share are computed once. */
export function* formulaIntegrand(
  formulas: readonly (string | PlacedFormula)[],
  setting: Setting,
): Computation<FormulaIntegrand> {
  const placed = placeFormulas(formulas, setting.argument);
  checkLength(placed, setting.argument);
  const builder = new ProgramBuilder(setting.work);
  const names = new Names(setting, builder);
  const parsed = yield* mapFormulas(placed, function* ({ text }): Computation<{ tree: Syntax; isLettered: boolean }> {
    const tree = parse(text);
    return { tree, isLettered: names.areLetters(freeNames(tree)) };
  });
  const xMayBeFirst = setting.xMayBeFirst || parsed.some(({ isLettered }) => isLettered);

  const expander = new Expander(builder, names);
  const outputs = yield* mapFormulas(placed, function* ({ place }, index) {
    const { tree, isLettered } = parsed[index];
    const expandWith = (xIsFirst: boolean): Computation<Value> => {
      names.xIsFirst = xIsFirst;
      return expander.valueOf(tree);
    };
    const value = yield* expandWith(isLettered);
    return singleStep(value.length > 1 && xMayBeFirst ? yield* expandWith(true) : value, place, setting);
  });
  const program = yield* builder.finish(setting.dimension, outputs);
  const places = placed.map(({ place }) => place);
  return { ...(yield* programIntegrand(program, places, setting.vectors)), program };
}
