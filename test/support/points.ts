import { finish } from "../../src/numerics/computation";
import { zeros } from "../../src/numerics/linalg/matrix";
import { pointFamily } from "../../src/numerics/points/create";
import { GENERATORS, RANDOMIZATIONS_OF } from "../../src/numerics/points/sampling";

/** Every generator with every randomization that it takes. */
export const PAIRS = GENERATORS.flatMap((generator) =>
  RANDOMIZATIONS_OF[generator].map((randomize) => [generator, randomize]),
);

export function familyOf(generator, randomize, dimension, seed = 1) {
  return finish(pointFamily({ generator, randomize, dimension, seed }));
}

export function blockOf(points, start, count) {
  const block = zeros(points.dimension, count);
  points.fill(start, count, block);
  return block;
}

/** A whole replicate, one array a coordinate. */
export function wholeSet(family, size, index = 0) {
  return blockOf(finish(family.replicate(index, size)), 0, size);
}

/** The mean over a block of a product of one factor a coordinate. */
export function productMean(block, factor) {
  let sum = 0;
  for (let i = 0; i < block[0].length; i++)
    sum += block.reduce((product, values, j) => product * factor(values[i], j), 1);
  return sum / block[0].length;
}

function* splits(total, parts) {
  if (parts === 1) return yield [total];
  for (let first = 0; first <= total; first++)
    for (const rest of splits(total - first, parts - 1)) yield [first, ...rest];
}

/** Whether the boxes with base^depths[j] cells along each axis all hold the same number of points. */
export function isBalanced(block, base, depths) {
  const cells = depths.map((depth) => base ** depth);
  const counts = new Int32Array(cells.reduce((product, count) => product * count));
  for (let i = 0; i < block[0].length; i++) {
    let box = 0;
    // An unscrambled point on an edge, such as 1/3, may be rounded to just below it.
    for (let j = 0; j < cells.length; j++) box = box * cells[j] + Math.floor((block[j][i] + 1e-15) * cells[j]);
    counts[box]++;
  }
  return counts.every((count) => count * counts.length === block[0].length);
}

/** The least t for which base^m points are a (t, m, s)-net, by counting boxes. */
export function tValue(block, base, m) {
  let strength = 0;
  while (strength < m && [...splits(strength + 1, block.length)].every((depths) => isBalanced(block, base, depths)))
    strength++;
  return m - strength;
}

/** Pearson's statistic against equal chances, in standard deviations above its mean. */
export function unevenness(counts) {
  const expected = counts.reduce((sum, count) => sum + count) / counts.length;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return (statistic - (counts.length - 1)) / Math.sqrt(2 * (counts.length - 1));
}
