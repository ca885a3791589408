import type { Computation } from "../numerics/computation";
import type { AccuracyOptions } from "../numerics/estimate";
import type { SamplingOptions } from "../numerics/points/sampling";
import { COMMON_OPTIONS, type SamplingNeeds } from "./common-options";
import type { OptionSpecs, OptionValues } from "./read/options";
import type { Argument, Rows } from "./values";

export type Category = "Probabilities" | "Integrals" | "Points" | "Options pricing";

export interface Parameter<Name extends string = string> {
  readonly name: Name;
  /** One line of at most 128 characters, which is what Excel's dialog shows. */
  readonly help: string;
  readonly optional?: boolean;
  /** Takes a range and spills a result of its shape. */
  readonly spills?: boolean;
}

export type ExampleValue = number | string | null | readonly (readonly (number | string)[])[];

export interface Example {
  readonly args: readonly ExampleValue[];
  /** The top-left cell of the result, from an independent source. A test holds the function to it. */
  readonly result: number | string;
  /** The absolute difference allowed. */
  readonly within: number;
}

export interface Context<Specs = OptionSpecs> {
  /** The options argument alone, without the workbook's settings. */
  readonly options: OptionValues<Omit<typeof COMMON_OPTIONS, keyof Specs> & Specs>;
  /** The options argument over the workbook's settings. */
  readonly accuracy: AccuracyOptions;
  /** Whether someone is watching the estimate converge. */
  readonly isTraced: boolean;
  sampling(needs?: SamplingNeeds): SamplingOptions;
}

/** Everything about one cell function. Excel's metadata, the task pane and the reference page are made from it. */
export interface Declaration<Name extends string = string, Specs extends OptionSpecs = OptionSpecs> {
  readonly name: string;
  readonly category: Category;
  /** One line of at most 255 characters. */
  readonly summary: string;
  /** A paragraph or two of plain text for the reference page. */
  readonly details?: string;
  /** In order, without `options`. */
  readonly parameters: readonly Parameter<Name>[];
  /** Its own options, added to or replacing the common ones. If present, even empty, `options` is the last argument. */
  readonly options?: Specs;
  readonly example: Example;
  /** A closed form: it runs at once on the calling thread and never queues for a worker. */
  readonly immediate?: boolean;
  run(args: Readonly<Record<Name, Argument>>, context: Context<Specs>): Computation<Rows>;
}

/** Ties `run`'s arguments and options to the declared ones. */
export function declareFunction<const Name extends string, Specs extends OptionSpecs = Record<never, never>>(
  declaration: Declaration<Name, Specs>,
): Declaration {
  return declaration as unknown as Declaration;
}

const OPTIONS_PARAMETER: Parameter = {
  name: "options",
  help: 'Text such as "reltol=1e-6; seed=7", or two columns of keys and values.',
  optional: true,
};

/** Every argument that a cell can pass, `options` included. */
export function parametersOf({ parameters, options }: Declaration): readonly Parameter[] {
  return options ? [...parameters, OPTIONS_PARAMETER] : parameters;
}

const allOptions = new Map<Declaration, OptionSpecs>();

/** Every option that a function with an `options` argument takes. */
export function optionSpecsOf(declaration: Declaration): OptionSpecs {
  const known = allOptions.get(declaration) ?? { ...COMMON_OPTIONS, ...declaration.options };
  allOptions.set(declaration, known);
  return known;
}
