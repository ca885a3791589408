// A proposal's weights in plain TypeScript and in logarithms: the fallback for the SIMD kernel, and the only way for
// boxes too thin or too far out for it.
import type { Integrand } from "../../integrate/integrand";
import { logNormalInterval } from "../../special/normal";
import { stageLimits } from "../separation";
import { truncatedQuantile } from "../truncated-normal";
import { type Proposal, termCount } from "./proposal";

/**
 * The weight as a function on the unit cube. Its mean is the probability over exp(logUnit). Where the typical path
 * all but misses the region, other paths' weights would overflow in the proposal's own unit.
 */
export function weightIntegrand(proposal: Proposal, logUnit = proposal.logScale): Integrand {
  const { stages, drawn, shifts, narrowing, typicalLogMasses, radius } = proposal;
  const logOffset = proposal.exponentOffset + (proposal.logScale - logUnit);
  const draws = new Float64Array(drawn);
  const limits = new Float64Array(2);
  return {
    dimension: proposal.dimension,
    outputs: 1,
    cost: 70 * stages.length + termCount(proposal) / 2,
    evaluate(points, count, [weights]) {
      for (let i = 0; i < count; i++) {
        radius?.draw(points[0][i]);
        let logWeight = logOffset + (radius?.logWeight ?? 0);
        for (let k = 0; k < stages.length && logWeight > -Infinity; k++) {
          stageLimits(stages[k], draws, radius?.scale ?? 1, limits);
          const logMass = logNormalInterval(limits[0], limits[1]);
          logWeight += logMass - typicalLogMasses[k];
          if (k >= drawn || logMass === -Infinity) continue;
          draws[k] = truncatedQuantile(limits[0], limits[1], logMass, points[stages[k].coordinate][i]);
          logWeight -= draws[k] * (shifts[k] + narrowing * draws[k]);
        }
        weights[i] = Math.exp(logWeight);
      }
    },
  };
}
