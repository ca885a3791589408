// Text to integrand: tokens → syntax tree → scalar program → block evaluator.
import { InputError } from "../numerics/input-error";
import type { KnownIntegrand } from "../numerics/integrate/known-integrand";
import { MAX_FORMULA_LENGTH } from "../numerics/limits";
import { withCommas } from "../numerics/rules";
import { expand, freeNames } from "./expand";
import { FormulaFault } from "./fault";
import { programIntegrand } from "./integrand";
import { Names, type Scope } from "./names";
import { parse } from "./parse";
import { type Program, ProgramBuilder } from "./program";

export type { Params, Scope } from "./names";

/** A formula that errors name by its own place, such as "controls, row 2". */
export interface PlacedFormula {
  readonly text: string;
  readonly place: string;
}

export interface FormulaIntegrand extends KnownIntegrand {
  readonly program: Program;
}

const QUOTED_CHARACTERS = 16;

/** Runs one stage of compiling, and turns its fault into an error that shows the place. */
function located<T>({ text, place }: PlacedFormula, stage: () => T): T {
  try {
    return stage();
  } catch (thrown) {
    if (!(thrown instanceof FormulaFault)) throw thrown;
    const rest = text.slice(thrown.at);
    const excerpt = rest.length > QUOTED_CHARACTERS ? `${rest.slice(0, QUOTED_CHARACTERS)}…` : rest;
    const position = rest ? `at character ${thrown.at + 1} ("${excerpt}")` : "at the end";
    throw new InputError(place, `${position}, ${thrown.message}`);
  }
}

function checkLength(formulas: readonly PlacedFormula[], argument: string): void {
  const long = formulas.find(({ text }) => text.length > MAX_FORMULA_LENGTH);
  const limit = withCommas(MAX_FORMULA_LENGTH);
  if (long) throw new InputError(long.place, `is longer than ${limit} characters. Move long vectors to params.`);
  if (formulas.reduce((sum, { text }) => sum + text.length, 0) > 16 * MAX_FORMULA_LENGTH)
    throw new InputError(argument, "has too much text for one call. Split the formulas between cells.");
}

/**
 * One integrand with an output for each formula; parts that they share are computed once.
 * With `xMayBeFirst`, or beside a formula that uses y or z, x is the first variable if all of them would give a vector.
 */
export function compileFormulas(
  formulas: readonly (string | PlacedFormula)[],
  scope: Scope & { readonly xMayBeFirst?: boolean },
): FormulaIntegrand {
  const areSeveral = typeof formulas[1] === "string";
  const placed = formulas.map((formula, index) => {
    const place = areSeveral ? `${scope.argument}, formula ${index + 1}` : scope.argument;
    return typeof formula === "string" ? { text: formula, place } : formula;
  });
  checkLength(placed, scope.argument);
  const builder = new ProgramBuilder();
  const names = new Names(scope, builder);
  const trees = placed.map((formula) => located(formula, () => parse(formula.text)));
  const lettered = trees.map((tree) => names.areLetters(freeNames(tree)));

  const outputs = placed.map((formula, index) => {
    const expandWith = (xIsFirst: boolean): readonly number[] => {
      names.xIsFirst = xIsFirst;
      return located(formula, () => expand(trees[index], builder, names));
    };
    let value = expandWith(lettered[index]);
    if (value.length > 1 && (scope.xMayBeFirst || lettered.includes(true))) value = expandWith(true);
    if (value.length === 1) return value[0];
    const single = scope.vectors ? "INDEX" : "INDEX or x1, x2…";
    throw new InputError(
      formula.place,
      `gives ${withCommas(value.length)} values at a point, not one. Combine them with SUM, PRODUCT, AVERAGE or MAX, or pick one with ${single}.`,
    );
  });
  const program = builder.finish(scope.dimension, outputs);
  const places = placed.map(({ place }) => place);
  return { ...programIntegrand(program, places, scope.vectors), program };
}
