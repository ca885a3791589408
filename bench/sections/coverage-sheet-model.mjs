// How often QMCMEAN's stated error holds, for a model worked out on the rows of QMCPOINTS.
import { call } from "orthant/cells";
import { COVERAGE_COLUMNS, coverageRow } from "../coverage.mjs";

const RUNS = 1000;
const [POINTS, REPLICATES] = [256, 16];

/** A corner of the unit cube where x + y + z is below this has so many of all the points, on average. */
const cornerWith = (hits) => Math.cbrt((6 * hits) / (POINTS * REPLICATES));

// A name, the model of three uniform variables, and its mean.
const MODELS = [
  ["Smooth", (x, y, z) => Math.exp(x + y + z), (Math.E - 1) ** 3],
  ["A kink", (x, y) => Math.max(x - y, 0), 1 / 6],
  ["Inside a ball", (x, y, z) => Number(x * x + y * y + z * z < 1), Math.PI / 6],
  ["A step beside a grid line", (x) => Number(x < 0.501), 0.501],
  ...[3, 6, 12, 50].flatMap((hits) => {
    const [side, volume] = [cornerWith(hits), hits / (POINTS * REPLICATES)];
    return [
      [`An event that about ${hits} rows hit`, (x, y, z) => Number(x + y + z < side), volume],
      [`An option that about ${hits} rows pay`, (x, y, z) => Math.max(side - x - y - z, 0), (volume * side) / 4],
    ];
  }),
];

export default async function () {
  const rows = [];
  for (const [problem, model, truth] of MODELS) {
    const run = async (seed) => {
      const points = await call("QMCPOINTS", POINTS, 3, `replicates=${REPLICATES}; seed=${seed}`);
      const values = points.map((point) => [model(...point)]);
      const [[value, error]] = await call("QMCMEAN", values, REPLICATES, "output=full");
      return { value, error, truth };
    };
    rows.push(await coverageRow("QMCMEAN", problem, RUNS, run));
  }
  return {
    title: "A sheet's own model",
    method: `${RUNS} seeds a row, with ${REPLICATES} replicates of ${POINTS} Sobol' points, against closed forms. A run with too few hits gives #N/A, and is not counted.`,
    columns: COVERAGE_COLUMNS,
    rows,
  };
}
