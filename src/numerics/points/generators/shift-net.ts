// Schmid's shift-nets (RandQMC guide, section 2.2.3): 2^m points in m coordinates, where each generating matrix is the
// one before with its columns moved one place to the left. Fewer coordinates are a projection of that net.
// The construction has no more than m, so each further m are the same net with its points in another linear order:
// within a group the net is as good as the first, and between groups it is an average digital net.
import { type Computation, Pacer } from "../../computation";
import { type Columns, WORD_BITS } from "../binary-net";
import { RandomStream } from "../random-stream";
import { SHIFT_NET_COLUMNS } from "./net-tables";
import { searchedNet } from "./searched-net";

/** Adds columns to one another, alike in each of a group's matrices, which leaves its set of points as it is. */
function reorder(group: Columns, bits: number, random: RandomStream): void {
  for (let from = 0; from < 2 * bits; from++) {
    const targets = random.uint32() & ~(1 << (from % bits));
    for (let first = 0; first < group.length; first += WORD_BITS) {
      const column = group[first + (from % bits)];
      for (let k = 0; k < bits; k++) group[first + k] ^= column & -((targets >>> k) & 1);
    }
  }
}

function* shiftNetColumns(bits: number, dimension: number): Computation<Columns> {
  const matrix = SHIFT_NET_COLUMNS[bits - 1];
  const columns = new Int32Array(dimension * WORD_BITS);
  const random = new RandomStream(bits);
  const pacer = new Pacer();
  for (let first = 0; first < dimension; first += bits) {
    const group = columns.subarray(first * WORD_BITS, (first + bits) * WORD_BITS);
    for (let j = 0; j * WORD_BITS < group.length; j++)
      for (let k = 0; k < bits; k++) group[j * WORD_BITS + k] = matrix[(j + k) % bits] << (WORD_BITS - bits);
    if (first > 0) reorder(group, bits, random);
    if (pacer.isDue(4 * bits ** 3 + 200)) yield;
  }
  return columns;
}

export const shiftnet = searchedNet(shiftNetColumns);
