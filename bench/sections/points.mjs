// Scrambled Sobol' points beside SciPy's, and every generator's speed and error on one integrand.
import { pointGenerator } from "orthant";
import { bestTime, mean, pythonWith, runPeer, significant } from "../support.mjs";

const BLOCK = 256;

// prettier-ignore
const SOBOL_CASES = [[6, 2 ** 8], [2, 2 ** 22], [6, 2 ** 20], [50, 2 ** 17], [1000, 2 ** 13]];

const GENERATORS = [
  ["sobol", "linear"],
  ["sobol", "owen"],
  ["sobol", "digital"],
  ...["lattice", "korobov", "richtmyer"].map((name) => [name, "shift"]),
  ["halton", "start"],
  ...["faure", "gfaure", "gfaure2", "niederreiter"].map((name) => [name, "linear"]),
  ...["shiftnet", "polykorobov", "salzburg", "supercube"].map((name) => [name, "linear"]),
  ...["lhs", "mlhs", "random"].map((name) => [name, "shift"]),
];

function eachBlock(points, size, visit = () => {}) {
  const block = Array.from({ length: points.dimension }, () => new Float64Array(BLOCK));
  for (let start = 0; start < size; start += BLOCK) {
    const count = Math.min(BLOCK, size - start);
    points.fill(start, count, block);
    visit(block, count);
  }
}

async function besideScipy() {
  const peer = runPeer(pythonWith("scipy.stats.qmc"), "scipy-sobol.py", SOBOL_CASES);
  const rows = [];
  for (const [i, [dimension, size]] of SOBOL_CASES.entries()) {
    const ours = await bestTime((seed) => eachBlock(pointGenerator(dimension, { seed }).replicate(0, size), size), 15);
    const ratios = peer.times[i].map((time) => significant(time / ours));
    rows.push([dimension, significant(size, 7), significant(ours), ...ratios]);
  }
  return {
    title: "Scrambled Sobol' points",
    method:
      "One thread, from making the generator to its last point, with linear scrambling and a digital shift. " +
      `Orthant fills blocks of ${BLOCK} from pointGenerator; scipy.stats.qmc.Sobol (SciPy ${peer.version}) ` +
      "is timed returning all the points from one call, where memory costs it most of its time, and again in blocks of " +
      "the size that suits it best. Each time is the least of 15 runs.",
    columns: [
      "Variables",
      "Points",
      "Orthant, ms",
      "Times faster than one SciPy call",
      "Times faster than SciPy in blocks",
    ],
    rows,
  };
}

/** The error on Sobol's g-function, whose integral is 1. */
function errorOf(points, size) {
  let sum = 0;
  eachBlock(points, size, (block, count) => {
    for (let i = 0; i < count; i++)
      sum += block.reduce((product, values, j) => (product * (Math.abs(4 * values[i] - 2) + j + 1)) / (j + 2), 1);
  });
  return sum / size - 1;
}

async function everyGenerator() {
  const rows = [];
  for (const [generator, randomize] of GENERATORS) {
    const family = pointGenerator(6, { generator, randomize });
    const size = family.sizeAt(0, 2 ** 14);
    const squares = Array.from({ length: 100 }, (_, index) => errorOf(family.replicate(index, size), size) ** 2);
    const time = await bestTime((index) => eachBlock(family.replicate(index, size), size));
    rows.push([
      generator,
      randomize,
      significant(size, 7),
      significant(Math.sqrt(mean(squares))),
      significant((1e6 * time) / (6 * size)),
    ]);
  }
  return {
    title: "The generators compared",
    method:
      "The root mean square error of 100 replicates on the product of (|4xⱼ − 2| + j)/(j + 1) in 6 variables. " +
      "That function is periodic, which favours the lattices.",
    columns: ["Generator", "Randomization", "Points", "Error", "Nanoseconds a coordinate"],
    rows,
  };
}

export default async function () {
  return [await besideScipy(), await everyGenerator()];
}
