// The options that every function accepts, and how they combine with the workbook's settings.
import { type AccuracyOptions, CONFIDENCE, EVALUATION_COUNT } from "../numerics/estimate";
import {
  GENERATORS,
  type GeneratorName,
  RANDOMIZATIONS,
  RANDOMIZATIONS_OF,
  REPLICATE_COUNT,
  SEED,
  type SamplingOptions,
} from "../numerics/points/sampling";
import { NOT_NEGATIVE } from "../numerics/rules";
import { type OptionValues, numberOption, wordOption } from "./read/options";

/** The options that a workbook can also hold as settings. */
export const SETTING_OPTIONS = {
  abstol: numberOption("Absolute tolerance. Given alone, it sets reltol to 0.", NOT_NEGATIVE),
  reltol: numberOption("Relative tolerance. Given alone, it sets abstol to 0.", NOT_NEGATIVE),
  maxevals: numberOption("Work budget, in evaluations. The default is about 10 seconds of work.", EVALUATION_COUNT),
  confidence: numberOption("Confidence of a statistical error bound. The default is 0.99.", CONFIDENCE),
  generator: wordOption("The point set. The default is the best for the job.", GENERATORS),
  randomize: wordOption("How the points are randomized. The default suits the generator.", RANDOMIZATIONS),
  seed: numberOption("Picks the randomization. The default is 1.", SEED),
};

export const COMMON_OPTIONS = {
  ...SETTING_OPTIONS,
  replicates: numberOption("Independent randomizations of the point set.", REPLICATE_COUNT),
  method: wordOption("auto picks the best method. A function with others lists them.", ["auto"]),
  output: wordOption("full gives one row of value, error, evaluations, method and status.", ["value", "error", "full"]),
};

/** The workbook's settings. An absent key leaves the choice to each function. */
export type Settings = OptionValues<typeof SETTING_OPTIONS>;

/** An argument beats the workbook. The tolerances go as a pair, since giving one sets the other to 0. */
export function accuracyOf(options: Settings, settings: Settings): AccuracyOptions {
  const { abstol, reltol } = options.abstol === undefined && options.reltol === undefined ? settings : options;
  return {
    absTol: abstol,
    relTol: reltol,
    maxEvaluations: options.maxevals ?? settings.maxevals,
    confidence: options.confidence ?? settings.confidence,
  };
}

/** What a function can take from the workbook; a setting it cannot use is ignored, where an argument is refused. */
export interface SamplingNeeds {
  readonly generators?: readonly GeneratorName[];
  /** For a function that gives no error bound, and so can use points that are not randomized. */
  readonly allowsUnrandomized?: boolean;
}

export function samplingOf(
  options: Settings & { readonly replicates?: number },
  settings: Settings,
  needs: SamplingNeeds = {},
): SamplingOptions {
  const suitsArguments = (name: GeneratorName): boolean =>
    (needs.generators ?? GENERATORS).includes(name) &&
    (!options.randomize || RANDOMIZATIONS_OF[name].includes(options.randomize));
  const generator =
    options.generator ?? (settings.generator && suitsArguments(settings.generator) ? settings.generator : undefined);
  const saved = settings.randomize === "none" && !needs.allowsUnrandomized ? undefined : settings.randomize;
  // A saved randomization was chosen for the saved generator, and goes wherever that goes.
  const randomize = options.randomize ?? (generator === settings.generator ? saved : undefined);
  return { generator, randomize, replicates: options.replicates, seed: options.seed ?? settings.seed };
}
