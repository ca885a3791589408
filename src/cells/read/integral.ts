// The arguments that every integral shares: f, lower, upper, params and the dim option.
import { type FormulaIntegrand, type Params, type PlacedFormula, formulaIntegrand } from "../../formula/compile";
import type { Work } from "../../formula/program";
import type { Computation } from "../../numerics/computation";
import { InputError } from "../../numerics/input-error";
import type { Limit, Region } from "../../numerics/integrate/region";
import { MAX_POINT_DIMENSION } from "../../numerics/limits";
import { wholeNumber, withCommas } from "../../numerics/rules";
import type { Parameter } from "../declaration";
import type { Argument } from "../values";
import { type Formulas, readFormulas, readParams } from "./formulas";
import { type CellReader, isWords, lowerLimit, upperLimit } from "./number";
import { numberOption } from "./options";
import { type Table, trimmedTable } from "./table";

export const F_PARAMETER: Parameter<"f"> = {
  name: "f",
  help: 'A formula in text, such as "EXP(-x1*x2)". A range of formulas is integrated together.',
};
export const PARAMS_PARAMETER: Parameter<"params"> = {
  name: "params",
  help: "Values that the formula uses: on each row a name, then its value or values.",
  optional: true,
};
/** What follows the formulas in an integral's declaration. */
export const REGION_PARAMETERS: readonly Parameter<"lower" | "upper" | "params">[] = [
  {
    name: "lower",
    help: 'A lower limit for each variable, or one for all: a number, "none", or a formula in the earlier variables.',
  },
  {
    name: "upper",
    help: 'An upper limit for each variable, or one for all: a number, "none", or a formula in the earlier variables.',
  },
  PARAMS_PARAMETER,
];
export const DIM_OPTION = numberOption(
  "The number of variables, where lower and upper are both single values. The default is 1.",
  wholeNumber(1, MAX_POINT_DIMENSION),
);

interface CellIntegral {
  readonly formulas: Formulas;
  readonly integrand: FormulaIntegrand;
  readonly region: Region;
}

/** Any text could be a formula, so only a range's own name is taken for its label. */
const LABEL = /^(lower|upper|from|to|min|max)([ _]?(limit|bound)s?)?:?$/i;
/** Each variable limit has buffers of its own. */
const MOST_FORMULA_LIMITS = 200;

function limitTable(argument: Argument, params: Params): Table {
  const table = trimmedTable(argument);
  if (!table.isVector)
    throw new InputError(argument.name, "must be one row or one column, with a limit for each variable.");
  const first = String(table.cell(0, 0)).trim().toLowerCase();
  const isLabel =
    table.size > 1 && LABEL.test(first) && ![...params.keys()].some((name) => name.toLowerCase() === first);
  return isLabel ? table.without(Number(table.height > 1), Number(table.width > 1)) : table;
}

function dimensionOf(tables: readonly Table[], dim: number | undefined, most: number): number {
  const sized = tables.filter(({ size }) => size > 1);
  const dimension = dim ?? sized[0]?.size ?? 1;
  const source = dim === undefined ? (sized[0] ?? tables[0]).argument.name : "options, dim";
  if (dimension > most)
    throw new InputError(source, `gives ${withCommas(dimension)} variables; the limit here is ${withCommas(most)}.`);
  const odd = sized.find(({ size }) => size !== dimension);
  if (!odd) return dimension;
  throw new InputError(
    odd.argument.name,
    `has ${withCommas(odd.size)} limits, but ${dim === undefined ? source : "dim"} gives ${withCommas(dimension)} variables. Give one for each, or one for all.`,
  );
}

/** What the limits' formulas share. */
interface LimitSetting {
  readonly dimension: number;
  readonly params: Params;
  readonly work: Work;
}

function* compileLimit(
  formula: PlacedFormula,
  setting: LimitSetting,
  asNumber: CellReader<number>,
): Computation<Limit> {
  if (/^\s*\{[^{}]*[,;][^{}]*\}\s*$/.test(formula.text))
    throw new InputError(
      formula.place,
      "is a vector in text. Give a range, or an array constant without quotation marks.",
    );
  const limit = yield* formulaIntegrand([formula], { ...setting, argument: formula.place, xMayBeFirst: true });
  const { steps } = limit.program;
  return steps.length === 1 && steps[0].operation === "constant"
    ? asNumber(steps[0].value, () => formula.place)
    : limit;
}

function* readLimits(table: Table, setting: LimitSetting, asNumber: CellReader<number>): Computation<Limit[]> {
  const cells = table.readAll((cell, place) =>
    isWords(cell) ? { text: String(cell), place: place() } : asNumber(cell, place),
  );
  if (cells.filter((cell) => typeof cell !== "number").length > MOST_FORMULA_LIMITS)
    throw new InputError(
      table.argument.name,
      `has over ${MOST_FORMULA_LIMITS} formulas. Give the fixed limits as numbers.`,
    );
  const limits: Limit[] = [];
  for (const [earlier, cell] of cells.entries()) {
    if (typeof cell === "number") limits.push(cell);
    else {
      limits.push(yield* compileLimit(cell, { ...setting, dimension: earlier }, asNumber));
      yield;
    }
  }
  return limits.length === setting.dimension ? limits : new Array<Limit>(setting.dimension).fill(limits[0]);
}

/** `extra` formulas become further outputs of the integrand, after those of f. */
export function* readIntegral(
  args: Readonly<Record<"f" | "lower" | "upper" | "params", Argument>>,
  dim: number | undefined,
  maxDimension: number,
  extra: readonly PlacedFormula[] = [],
): Computation<CellIntegral> {
  const formulas = readFormulas(args.f);
  const params = yield* readParams(args.params);
  const [lower, upper] = [args.lower, args.upper].map((argument) => limitTable(argument, params));
  const dimension = dimensionOf([lower, upper], dim, maxDimension);
  const setting = { dimension, params, work: { operations: 0 } };
  const region = {
    lower: yield* readLimits(lower, setting, lowerLimit),
    upper: yield* readLimits(upper, setting, upperLimit),
  };
  const integrand = yield* formulaIntegrand([...formulas.texts, ...extra], {
    argument: args.f.name,
    dimension,
    params,
  });
  return { formulas, integrand, region };
}
