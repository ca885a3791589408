import type { Matrix } from "./matrix";

/** The variables in groups, each rising, with no correlation between one group and another. */
export function independentBlocks(correlation: readonly Float64Array[]): number[][] {
  let rest = correlation.map((_, i) => i);
  if (rest.length > 0 && !correlation[0].includes(0)) return [rest];
  const blocks: number[][] = [];
  while (rest.length > 0) {
    const block = rest.splice(0, 1);
    for (let next = 0; next < block.length && rest.length > 0; next++) {
      const row = correlation[block[next]];
      block.push(...rest.filter((i) => row[i] !== 0));
      rest = rest.filter((i) => row[i] === 0);
    }
    blocks.push(block.sort((i, j) => i - j));
  }
  return blocks;
}

/** The rows and columns at these places, in this order. */
export function submatrix(matrix: Matrix, places: readonly number[]): Float64Array[] {
  return places.map((i) => {
    const row = new Float64Array(places.length);
    for (let j = 0; j < places.length; j++) row[j] = matrix[i][places[j]];
    return row;
  });
}
