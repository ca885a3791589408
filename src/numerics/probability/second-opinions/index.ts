// The other methods that Genz and Bretz (2002) compare. They are slower, and are there to check the default against.
import type { Computation } from "../../computation";
import type { Integrand } from "../../integrate/integrand";
import { replicatedQmc } from "../../integrate/qmc";
import { type Box, type LogEstimate, sampledEstimate } from "../problem";
import { byAdaptiveCubature } from "../sov/adaptive";
import type { SovOptions } from "../sov/weighing";
import { directTIntegrand } from "./direct-t";
import { rejectionIntegrand } from "./rejection";
import { sphericalIntegrand } from "./spherical";

export interface SecondOpinionOptions {
  /** For the spherical method, Deák's n: 1 or 2. */
  readonly antithetic?: number;
}

type Options = SovOptions & SecondOpinionOptions;

function* sample(method: string, making: Computation<Integrand>, options: Options): Computation<LogEstimate> {
  const integrand = { ...(yield* making), continuous: method !== "rejection" };
  const [estimate] = yield* replicatedQmc(integrand, options, { reach: [1] });
  return sampledEstimate(estimate, method);
}

export const SECOND_OPINIONS = {
  sovt: (box: Box, options: Options) => sample("sovt", directTIntegrand(box), options),
  spherical: (box: Box, options: Options) => sample("spherical", sphericalIntegrand(box, options.antithetic), options),
  rejection: (box: Box, options: Options) => sample("rejection", rejectionIntegrand(box), options),
  adaptive: byAdaptiveCubature,
};
