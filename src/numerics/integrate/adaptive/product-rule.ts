// Product Gauss rules for boxes where the integrand is smooth and the tolerance tight. There they need far fewer points
// than halving with a rule of degree 9 or 11. A few lines across the box show, by their Legendre coefficients, how many
// nodes each axis needs; the error is the change from a product with one node fewer on each.
import type { Computation } from "../../computation";
import { BLOCK_SIZE, type Block } from "../../points/point-set";
import { gaussLegendre } from "../gauss-rules";
import { type Box, volumeOf } from "./box";
import { legendreValues } from "./legendre";
import { type Demand, type Piece, zeroList } from "./piece";
import { type Sampler, newBlock } from "./sampler";
import type { SymmetricRule } from "./symmetric-rule";

const LINES = 3;
const LINE_NODES = 32;
const MOST_NODES = 14;
const ROUNDING = 16 * Number.EPSILON;

let transform: Float64Array[] | undefined;

/** Row n gives, from a line's samples, the coefficient of degree 2n: about the error of n Gauss nodes. */
function evenCoefficients(): Float64Array[] {
  const { nodes, weights } = gaussLegendre(LINE_NODES);
  const polynomials = Array.from(nodes, (x) => legendreValues(x, LINE_NODES));
  return Array.from({ length: LINE_NODES / 2 }, (_, n) =>
    Float64Array.from(weights, (weight, i) => (weight / 2) * polynomials[i][2 * n]),
  );
}

export class ProductRule {
  private readonly nodes: Block;
  private readonly weights = new Float64Array(BLOCK_SIZE);

  constructor(
    private readonly sampler: Sampler,
    private readonly rule: SymmetricRule,
  ) {
    this.nodes = newBlock(sampler.integrand.dimension);
  }

  /** The same box with a smaller error, or undefined if halving looks cheaper. */
  *improve(piece: Piece, { allowed, share, budget }: Demand): Computation<Piece | undefined> {
    const { box, masses } = piece;
    const dimension = box.lower.length;
    const targets = allowed.map((tolerance, k) => Math.max(share * tolerance, ROUNDING * masses[k]));
    const excess = Math.max(...targets.map((target, k) => piece.errors[k] && piece.errors[k] / target));
    const byHalving = Math.min(budget, 4 * this.rule.size * excess ** (dimension / (this.rule.degree - 1)));
    if (byHalving < 6 * LINES * LINE_NODES * dimension) return undefined;

    const orders: number[] = [];
    const relativeTargets = targets.map((target, k) => Math.max(ROUNDING, target / masses[k] / dimension || 0));
    for (let axis = 0; axis < dimension; axis++) {
      orders.push(yield* this.nodesNeeded(box, axis, relativeTargets));
      if (orders[axis] <= MOST_NODES) continue;
      piece.axis = axis;
      return undefined;
    }
    const size = (extra: number): number => orders.reduce((points, order) => points * (order + extra), 1);
    if (size(0) + size(1) + LINES * LINE_NODES * dimension > byHalving) return undefined;
    const coarse = yield* this.integrate(box, orders);
    const values = yield* this.integrate(
      box,
      orders.map((order) => order + 1),
    );
    const errors = values.map((value, k) =>
      Math.max(2 * Math.abs(value - coarse[k]), targets[k] / 4, ROUNDING * masses[k]),
    );
    const isRounding = errors.every((error, k) => error <= ROUNDING * masses[k]);
    return { ...piece, values, errors, next: isRounding ? "none" : "halve" };
  }

  private *nodesNeeded(box: Box, axis: number, relativeTargets: readonly number[]): Computation<number> {
    transform ??= evenCoefficients();
    const along = gaussLegendre(LINE_NODES).nodes;
    this.nodes.forEach((coordinates, j) => {
      for (let line = 0; line < LINES; line++) {
        // Two lines near opposite corners, where the integrand is often hardest, and one in general position.
        const at = line < 2 ? (0.8 - 0.01 * j) * (2 * line - 1) : 1.6 * (((j + 1) * 0.618034) % 1) - 0.8;
        if (j === axis) coordinates.set(along, line * LINE_NODES);
        else coordinates.fill(at, line * LINE_NODES, (line + 1) * LINE_NODES);
      }
    });
    yield* this.sampler.sample(box, this.nodes, 0, LINES * LINE_NODES);
    return Math.max(...this.sampler.values.map((row, k) => leastNodes(row, relativeTargets[k])));
  }

  private *integrate(box: Box, orders: readonly number[]): Computation<number[]> {
    const rules = orders.map((order) => gaussLegendre(order));
    // The first axes are laid out once in the block; the others are stepped through, one block for each of their nodes.
    let count = 1;
    let laidOut = 0;
    this.weights[0] = 1;
    for (; laidOut < orders.length && count * orders[laidOut] <= BLOCK_SIZE; count *= orders[laidOut++]) {
      for (let i = count * orders[laidOut] - 1; i >= 0; i--) {
        const node = Math.floor(i / count);
        for (let j = 0; j < laidOut; j++) this.nodes[j][i] = this.nodes[j][i % count];
        this.nodes[laidOut][i] = rules[laidOut].nodes[node];
        this.weights[i] = this.weights[i % count] * rules[laidOut].weights[node];
      }
    }
    const blocks = orders.slice(laidOut).reduce((product, order) => product * order, 1);
    const sums = zeroList(this.sampler.values.length);
    for (let block = 0; block < blocks; block++) {
      let weight = volumeOf(box) / 2 ** orders.length;
      for (let j = laidOut, rest = block; j < orders.length; rest = Math.floor(rest / orders[j++])) {
        this.nodes[j].fill(rules[j].nodes[rest % orders[j]], 0, count);
        weight *= rules[j].weights[rest % orders[j]];
      }
      yield* this.sampler.sample(box, this.nodes, 0, count);
      for (let k = 0; k < sums.length; k++)
        sums[k] += weight * weighted(this.weights, this.sampler.values[k], 0, count);
    }
    return sums;
  }
}

function weighted(weights: Float64Array, values: Float64Array, start: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += weights[i] * values[start + i];
  return sum;
}

/** The fewest nodes beyond which every coefficient of the lines is within the target, relative to their size. */
function leastNodes(samples: Float64Array, relativeTarget: number): number {
  const rows = transform ?? [];
  let mass = 0;
  for (let i = 0; i < LINES * LINE_NODES; i++) mass += rows[0][i % LINE_NODES] * Math.abs(samples[i]);
  let needed = rows.length;
  for (; needed > 1; needed--) {
    let size = 0;
    for (let line = 0; line < LINES; line++)
      size += Math.abs(weighted(rows[needed - 1], samples, line * LINE_NODES, LINE_NODES));
    if (size > relativeTarget * mass) break;
  }
  return needed;
}
