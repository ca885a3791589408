// The deterministic distribution functions: time for a value, and BVN's accuracy beside SciPy and QuantLib.
import { readFileSync } from "node:fs";
import { bivariateNormalCdf, bivariateNormalCdfGenz, bivariateNormalCdfMeyer } from "orthant";
import { call } from "orthant/cells";
import { bestTime, pythonWith, runPeer, significant } from "../support.mjs";

const COUNT = 10_000;

/** Evenly spread in [from, to], and unrelated for different primes. */
function spread(count, prime, from, to) {
  return Array.from({ length: count }, (_, i) => from + (to - from) * (((i + 1) * (i + 1) * Math.sqrt(prime)) % 1));
}

const column = (values) => values.map((value) => [value]);

/** So many repeats outlast a spell in which the machine is slow. */
async function nanoseconds(count, work, repeats = 300) {
  return significant((1e6 * (await bestTime(work, repeats))) / count);
}

function timeCall(name, count, args, repeats) {
  return nanoseconds(count, () => call(name, ...args), repeats);
}

async function speed() {
  const [x, y, rho] = [spread(COUNT, 2, -3, 3), spread(COUNT, 3, -3, 3), spread(COUNT, 5, -0.99, 0.99)];
  const far = [spread(COUNT, 2, -12, -4), spread(COUNT, 3, -12, -4), rho];
  const direct = (cdf) => nanoseconds(COUNT, () => x.reduce((sum, limit, i) => sum + cdf(limit, y[i], rho[i]), 0));
  const tenTimes = (values) => new Array(10).fill(values).flat();
  const few = (values) => column(values.slice(0, 500));
  return {
    title: "Time for one distribution function value",
    method:
      "Limits from -3 to 3 and correlations from -0.99 to 0.99, but for the far tails (-12 to -4). Cell functions " +
      "include reading the ranges and building the result. Best of several runs, on one thread. A column of " +
      "100,000 needs an array for each value, and collecting that memory costs as much as the mathematics.",
    columns: ["Function", "Nanoseconds"],
    rows: [
      ["BVN, three columns of 10,000", await timeCall("BVN", COUNT, [x, y, rho].map(column))],
      ["BVN, a 100 by 100 grid", await timeCall("BVN", COUNT, [column(x.slice(0, 100)), [y.slice(0, 100)], 0.5])],
      [
        "BVN, a 316 by 316 grid",
        await timeCall("BVN", 316 ** 2, [column(x.slice(0, 316)), [y.slice(0, 316)], 0.5], 30),
      ],
      ["BVN, three columns of 100,000", await timeCall("BVN", 10 * COUNT, [x, y, rho].map(tenTimes).map(column), 30)],
      ["BVN, far tails", await timeCall("BVN", COUNT, far.map(column))],
      ["Library, default", await direct(bivariateNormalCdf)],
      ["Library, Genz's quadrature alone", await direct(bivariateNormalCdfGenz)],
      ["Library, Meyer's recursion alone", await direct(bivariateNormalCdfMeyer)],
      ["TVN, correlations 0.5, 0.3 and 0.2", await timeCall("TVN", 500, [few(x), few(y), 0.5, 0.5, 0.3, 0.2], 10)],
      ["BVT, df 4.5", await timeCall("BVT", 500, [few(x), few(y), few(rho), 4.5], 10)],
    ],
  };
}

function accuracy() {
  const fixture = JSON.parse(
    readFileSync(new URL("../../test/fixtures/distributions/bivariate.json", import.meta.url)),
  );
  const cases = [...fixture.body, ...fixture.tail, ...fixture.ridge].filter(([, , , p]) => p > 1e-300);
  const inputs = cases.map((row) => row.slice(0, 3));
  const scipy = runPeer(pythonWith("scipy"), "scipy-bivariate.py", inputs);
  const quantlib = runPeer(pythonWith("QuantLib"), "quantlib-bivariate.py", inputs);
  const ours = (cdf) => inputs.map((input) => cdf(...input));
  const row = (name, values) => {
    const errors = values.map((value, i) => Math.abs(value - cases[i][3]));
    const relative = errors.map((error, i) => error / cases[i][3]);
    const worst = (list) => Math.max(...list).toExponential(1);
    return [name, worst(errors), worst(relative), relative.filter((error) => error > 1e-6).length];
  };
  return {
    title: "Accuracy of the bivariate normal",
    method: `${cases.length} values above 1e-300 from mpmath: the body, the far tails, and correlations near ±1.`,
    columns: ["Method", "Worst absolute error", "Worst relative error", "Off by over 1e-6 of the value"],
    rows: [
      row("BVN", ours(bivariateNormalCdf)),
      row("Genz's quadrature alone", ours(bivariateNormalCdfGenz)),
      row("Meyer's recursion alone", ours(bivariateNormalCdfMeyer)),
      row(`SciPy ${scipy.version}`, scipy.values),
      row(`QuantLib ${quantlib.version}`, quantlib.values),
    ],
  };
}

export default async function () {
  return [await speed(), accuracy()];
}
