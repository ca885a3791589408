// Acceptance-rejection (Genz and Bretz, 2002, section 2.1): draw X and see whether it is in the box.
// It shares nothing with separation of variables, and is by far the slowest.
import type { Computation } from "../../computation";
import type { Integrand } from "../../integrate/integrand";
import { dot } from "../../linalg/matrix";
import { covarianceRoot } from "../../linalg/root";
import { chiScaleQuantile } from "../../special/chi";
import { normalQuantile } from "../../special/normal-quantile";
import type { Box } from "../problem";
import { scaledLimit } from "../separation";

export function* rejectionIntegrand({ lower, upper, correlation, df, delta }: Box): Computation<Integrand> {
  const size = lower.length;
  const root = yield* covarianceRoot({ deviations: new Float64Array(size).fill(1), correlation }, "pca");
  const first = df === Infinity ? 0 : 1;
  const normals = new Float64Array(size);
  return {
    dimension: first + size,
    outputs: 1,
    cost: size * (15 + size / 2) + 1000 * first,
    evaluate(points, count, [values]) {
      for (let i = 0; i < count; i++) {
        const scale = first ? chiScaleQuantile(points[0][i], df) : 1;
        for (let j = 0; j < size; j++) normals[j] = normalQuantile(points[first + j][i]);
        let isInside = true;
        for (let j = 0; j < size && isInside; j++) {
          const x = delta[j] + dot(root[j], normals);
          isInside = x >= scaledLimit(lower[j], scale) && x <= scaledLimit(upper[j], scale);
        }
        values[i] = isInside ? 1 : 0;
      }
    },
  };
}
