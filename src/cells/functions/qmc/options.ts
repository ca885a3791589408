// The options that the quasi-Monte Carlo integrals share.
import { GUARANTEED_GENERATORS, keepsGroup } from "../../../numerics/integrate/guaranteed/sample";
import { PERIODIZATIONS } from "../../../numerics/integrate/periodize";
import { POINT_COUNT } from "../../../numerics/integrate/qmc";
import { QMC_METHODS, type QmcIntegralOptions } from "../../../numerics/integrate/qmc/integral";
import type { Context } from "../../declaration";
import { DIM_OPTION } from "../../read/integral";
import { flagOption, numberOption, wordOption } from "../../read/options";

export const QMC_OPTIONS = {
  dim: DIM_OPTION,
  method: wordOption(
    "replicates (the default) bounds the error by the scatter of 16 randomizations. guaranteed bounds it by the Walsh coefficients (sobol, niederreiter) or Fourier coefficients (lattice) of one.",
    QMC_METHODS,
  ),
  safeguards: flagOption(
    "false gives method=guaranteed as published: half the evaluations or fewer, and an error that holds less often. The default is true.",
  ),
  periodize: wordOption(
    "Makes f periodic, as lattices prefer. The default is tent for lattice, korobov and richtmyer, and none otherwise. cubic suits smooth f in a few variables.",
    PERIODIZATIONS,
  ),
  points: numberOption(
    "Fixes the points in a replicate. By default they double until the tolerance is met.",
    POINT_COUNT,
  ),
};

export function qmcOptionsOf({ options, accuracy, sampling }: Context<typeof QMC_OPTIONS>): QmcIntegralOptions {
  const { method, periodize, points, safeguards } = options;
  if (method !== "guaranteed") return { ...accuracy, ...sampling(), method, periodize, points };
  const chosen = sampling({ generators: GUARANTEED_GENERATORS });
  // A workbook's randomization that the bound cannot use is ignored, where an argument is refused.
  const randomize = keepsGroup(chosen) ? chosen.randomize : options.randomize;
  return { ...accuracy, ...chosen, randomize, method, periodize, points, safeguards };
}
