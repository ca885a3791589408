// Searches for the parameters of the shift-nets and polynomial lattices, in about two minutes.
// Usage: node scripts/search-nets.mjs
//
// The RandQMC guide takes these from tables by Schmid and by Pirsic and Schmid, which it does not print. All three
// kinds of net look alike from any coordinate, so a candidate is scored by the t-values of projections that begin at
// the first: pairs within 32 coordinates, triples within 12, quadruples within 8, and the first 5 and 6.
import { importSources, writeTable } from "./point-tables.mjs";

const source = await importSources(
  "../computation",
  "binary-polynomial",
  "generators/polynomial-rule",
  "modular",
  "random-stream",
);
const { combinedRule, finish, greatestCommonDivisor, isPrime, polynomialColumns, powerModulo, RandomStream } = source;

const MOST_BITS = 26;
const POLYNOMIAL_TRIALS = 1000;
const random = new RandomStream(1);
const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Table 1 of the RandQMC guide, by m. */
// prettier-ignore
const PUBLISHED_COMPONENTS = {
  10: [[11, 1], [137, 4]],
  11: [[37, 3], [67, 5]],
  12: [[37, 1], [131, 2]],
  13: [[67, 5], [131, 4]],
  14: [[11, 1], [19, 1], [137, 2]],
  15: [[11, 2], [37, 3], [131, 2]],
};

/** The t-value of a net whose matrices are lists of rows: m + 1 less the fewest leading rows that are dependent. */
function tValue(matrices, bits) {
  const basis = new Int32Array(32);
  let fewest = bits + 1;
  const extend = (matrix, row, taken) => {
    if (taken + 1 >= fewest) return;
    let rest = matrices[matrix][row];
    while (rest !== 0 && basis[Math.clz32(rest)] !== 0) rest ^= basis[Math.clz32(rest)];
    if (rest === 0) return void (fewest = taken + 1);
    basis[Math.clz32(rest)] = rest;
    extend(matrix, row + 1, taken + 1);
    for (let next = matrix + 1; next < matrices.length; next++) extend(next, 0, taken + 1);
    basis[Math.clz32(rest)] = 0;
  };
  // A system that leaves out the first coordinate is a shifted copy of one that has it.
  extend(0, 0, 0);
  return bits + 1 - fewest;
}

function projections(order, span) {
  if (order === 1) return [[0]];
  return projections(order - 1, span).flatMap((head) =>
    range(span)
      .slice(head.at(-1) + 1)
      .map((last) => [...head, last]),
  );
}

// prettier-ignore
const PROJECTIONS = [[2, 32], [3, 12], [4, 8], [5, 5], [6, 6]].flatMap(([order, span]) => projections(order, span));

/** Low orders and near neighbours count most. It gives up once past `bound`. */
function penalty(matrices, bits, bound) {
  let sum = 0;
  for (const projection of PROJECTIONS.filter((projection) => projection.at(-1) < matrices.length)) {
    const chosen = projection.map((j) => matrices[j]);
    sum += 3 ** tValue(chosen, bits) / 8 ** projection.length / projection.at(-1);
    if (sum > bound) break;
  }
  return sum;
}

/** The best of `trials` candidates. `propose` is given the best so far. */
function search(trials, propose, penaltyOf) {
  let best;
  let least = Infinity;
  for (let trial = 0; trial < trials || best === undefined; trial++) {
    const candidate = propose(best);
    const found = penaltyOf(candidate, least);
    if (found <= least && found < Infinity) [best, least] = [candidate, found];
  }
  return best;
}

function transpose(words, bitOf) {
  return range(words.length).map((i) => words.reduce((word, other, k) => word | (bitOf(other, i) << k), 0));
}

function rulePenalty(rule, bits, bound) {
  const columns = finish(polynomialColumns(rule, 32));
  const rowsOf = (j) => transpose(columns.subarray(32 * j, 32 * j + bits), (column, i) => (column >>> (31 - i)) & 1);
  return penalty(range(Math.min(32, 2 ** bits - 1)).map(rowsOf), bits, bound);
}

function primeFactors(n) {
  if (n === 1 || isPrime(n)) return n === 1 ? [] : [n];
  let factor = 2;
  while (n % factor !== 0) factor++;
  return [factor, ...primeFactors(n / factor)];
}

/** A primitive polynomial, and a step that keeps the whole period. */
function randomComponent(degree) {
  const period = 2 ** degree - 1;
  const parts = primeFactors(period).map((factor) => period / factor);
  const isPrimitive = (f) => powerModulo(2, period, f) === 1 && parts.every((part) => powerModulo(2, part, f) !== 1);
  let polynomial, step;
  do polynomial = (2 ** degree + random.below(2 ** degree)) | 1;
  while (!isPrimitive(polynomial));
  do step = 1 + random.below(period);
  while (greatestCommonDivisor(step, period) !== 1);
  return [polynomial, step];
}

function searchSalzburg(bits) {
  const propose = () => combinedRule([randomComponent(bits)]);
  return search(POLYNOMIAL_TRIALS, propose, (rule, bound) => rulePenalty(rule, bits, bound));
}

/** Past the published sizes, two components of near and coprime degrees; before them, one, for its longer period. */
function searchComponents(bits) {
  const smaller = range(Math.ceil(bits / 2)).findLast((degree) => greatestCommonDivisor(degree, bits) === 1);
  const propose = () => (bits < 10 ? [bits] : [smaller, bits - smaller]).map(randomComponent);
  return search(POLYNOMIAL_TRIALS, propose, (components, bound) => rulePenalty(combinedRule(components), bits, bound));
}

/** Changes one row at a time. Up to 12 coordinates, the t-value of the whole net comes first. */
function searchShiftNet(bits) {
  const turned = (row, places) => ((row >>> places) | (row << (bits - places))) & (2 ** bits - 1);
  const propose = (best) => {
    if (!best) return range(bits).map(() => random.below(2 ** bits));
    const from = random.below(bits);
    const changed = random.below(2) === 0 ? 1 : 1 + random.below(bits);
    return best.map((row, i) => (i >= from && i < from + changed ? random.below(2 ** bits) : row));
  };
  const rows = search(bits <= 12 ? 60_000 : 4000, propose, (candidate, bound) => {
    if (tValue([candidate], bits) > 0) return Infinity;
    const matrices = range(bits).map((j) => candidate.map((row) => turned(row, j)));
    const whole = bits <= 12 ? 1000 * tValue(matrices, bits) : 0;
    return whole > bound ? whole : whole + penalty(matrices, bits, bound - whole);
  });
  return transpose(rows.toReversed(), (row, k) => (row >>> k) & 1);
}

const table = (entryOf) => JSON.stringify(range(MOST_BITS).map((index) => entryOf(index + 1)));

await writeTable(
  "net-tables.ts",
  "search-nets.mjs",
  `// Item m − 1 of each table is for 2^m points.
  import type { Component, PolynomialRule } from "./polynomial-rule";

  export const MOST_NET_BITS = ${MOST_BITS};

  /** Those for m = 10 to 15 are Table 1 of Lemieux, Cieslak and Luttmer's RandQMC guide. */
  // prettier-ignore
  export const POLYNOMIAL_KOROBOV_COMPONENTS: readonly (readonly Component[])[] = [
${range(MOST_BITS)
  .map((i) => `  ${JSON.stringify(PUBLISHED_COMPONENTS[i + 1] ?? searchComponents(i + 1)).replaceAll(",", ", ")},`)
  .join("\n")}
];

  export const SALZBURG_RULES: readonly PolynomialRule[] = ${table(searchSalzburg)};

  /** The columns of the first matrix, each as m binary digits. */
  export const SHIFT_NET_COLUMNS: readonly (readonly number[])[] = ${table(searchShiftNet)};`,
);
