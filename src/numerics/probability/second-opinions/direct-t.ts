// Separation of variables on t itself (Genz and Bretz, 2002, equations 11 and 12): given the first k variables, the next
// is t with df + k degrees of freedom. It is untilted, so it suits the body of the distribution, and only the central one.
import type { Computation } from "../../computation";
import { InputError } from "../../input-error";
import type { Integrand } from "../../integrate/integrand";
import { studentCdf, studentQuantile } from "../../special/student";
import { orderedCholesky } from "../ordered-cholesky";
import type { Box } from "../problem";
import { stageLimits } from "../separation";

export function* directTIntegrand(box: Box): Computation<Integrand> {
  if (box.delta.some((shift) => shift !== 0)) {
    throw new InputError("options, method", "sovt does not take a delta. Use sov, spherical or rejection.");
  }
  const { df } = box;
  const { stages, drawn } = yield* orderedCholesky(box);
  const draws = new Float64Array(drawn);
  const limits = new Float64Array(2);
  return {
    dimension: Math.max(1, drawn),
    outputs: 1,
    cost: stages.length * ((df === Infinity ? 50 : 1000) + drawn / 4),
    evaluate(points, count, [values]) {
      for (let i = 0; i < count; i++) {
        let weight = 1;
        let length = Math.sqrt(df);
        for (let k = 0; k < stages.length && weight > 0; k++) {
          const spread = df === Infinity ? 1 : length / Math.sqrt(df + k);
          stageLimits(stages[k], draws, 1, limits);
          // Mirrored where that keeps the probabilities in the lower tail, which has the digits.
          const side = limits[0] > -limits[1] ? -1 : 1;
          const below = studentCdf(Math.min(side * limits[0], side * limits[1]) / spread, df + k);
          const mass =
            limits[0] < limits[1]
              ? studentCdf(Math.max(side * limits[0], side * limits[1]) / spread, df + k) - below
              : 0;
          weight *= mass;
          if (k >= drawn || !(weight > 0)) continue;
          const u = points[stages[k].coordinate][i];
          const y = side * spread * studentQuantile(below + (side > 0 ? u : 1 - u) * mass, df + k);
          draws[k] = Math.max(-1e150, Math.min(1e150, y));
          length = Math.hypot(length, draws[k]);
        }
        values[i] = Math.max(0, weight);
      }
    },
  };
}
