import { call } from "orthant/cells";
import { pythonWith, runPeer, significant } from "../support.mjs";

const a = [1.2, 0.9, 1.4, 0.6, 1.1, 0.8];
const u = [0.3, 0.6, 0.45, 0.7, 0.2, 0.55];
const FAMILIES = {
  Oscillatory: "COS(1+SUMPRODUCT(a,x))",
  "Product peak": "PRODUCT(1/(a^-2+(x-u)^2))",
  "Corner peak": "(1+SUMPRODUCT(a,x))^-7",
  Gaussian: "EXP(-SUMSQ(a*(x-u)))",
  Continuous: "EXP(-SUMPRODUCT(a,ABS(x-u)))",
  Discontinuous: "IF(OR(x1>INDEX(u,1),x2>INDEX(u,2)),0,EXP(SUMPRODUCT(a,x)))",
};

/** Processor time, as the peer's is. */
async function nanosecondsAPoint(formula) {
  const params = [
    ["a", ...a],
    ["u", ...u],
  ];
  let best = Infinity;
  for (let run = 0; run < 5; run++) {
    const start = process.cpuUsage();
    const [[, , evaluations]] = await call(
      "QMCINT",
      formula,
      0,
      1,
      params,
      "dim=6; replicates=8; points=524288; output=full",
    );
    const { user, system } = process.cpuUsage(start);
    best = Math.min(best, (1000 * (user + system)) / evaluations);
  }
  return best;
}

export default async function () {
  const peer = runPeer(pythonWith("scipy"), "scipy-qmc-quad.py", { a, u });
  const rows = [];
  for (const [name, formula] of Object.entries(FAMILIES)) {
    const ours = await nanosecondsAPoint(formula);
    rows.push([name, significant(ours), significant(peer.times[name]), significant(peer.times[name] / ours)]);
  }
  return {
    title: "QMCINT beside SciPy",
    method: `Genz's six families in 6 variables, on 8 replicates of scrambled Sobol' points, one thread. QMCINT's time covers the whole call, from reading the formula's text. SciPy ${peer.version}'s qmc_quad runs the same integrand in NumPy, at its fastest of three sample sizes.`,
    columns: ["Family", "QMCINT, ns a point", "qmc_quad, ns a point", "Times faster"],
    rows,
  };
}
