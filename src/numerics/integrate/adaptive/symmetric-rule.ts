// Fully symmetric rules on [-1, 1]^d. An orbit is a generator with its coordinates permuted and their signs changed in
// every way, and its points share a weight. Orthogonalizing the symmetric polynomials over the orbits, in order of
// degree, gives both the weights and a full set of null rules of equal strength.
import type { Block } from "../../points/point-set";
import { legendreValues } from "./legendre";

export interface SymmetricRule {
  readonly degree: number;
  readonly size: number;
  /** Orbit by orbit, the centre first. An orbit on the axes runs +x1, −x1, +x2, … */
  readonly nodes: Block;
  /** Where each orbit begins among the nodes, and then `size`. */
  readonly starts: readonly number[];
  /** These follow the centre, in rising order. */
  readonly orbitsOnAxes: number;
  /** Applied to the orbits' means, they give the mean over the cube. */
  readonly weights: readonly number[];
  /** Groups of weights that give 0 for every polynomial below some degree, the highest degree first. */
  readonly nullRules: readonly (readonly (readonly number[])[])[];
}

type Generator = readonly number[];

/** The distinct orders of a generator's coordinates, padded with zeros. */
function arrangements(generator: Generator, dimension: number): number[][] {
  if (dimension === 0) return [[]];
  const firsts = new Set(generator.length < dimension ? [...generator, 0] : generator);
  return [...firsts].flatMap((first) => {
    const taken = generator.indexOf(first);
    const rest = generator.filter((_, index) => index !== taken);
    return arrangements(rest, dimension - 1).map((tail) => [first, ...tail]);
  });
}

/** The ways to write `total` as a falling sum of at most `parts` numbers, none above `largest`. */
function partitions(total: number, parts: number, largest = total): number[][] {
  if (total === 0) return [[]];
  const found: number[][] = [];
  for (let first = Math.min(total, largest); first > 0 && parts > 0; first--)
    for (const rest of partitions(total - first, parts - 1, first)) found.push([first, ...rest]);
  return found;
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

interface BasisVector {
  readonly degree: number;
  readonly atOrbits: number[];
  readonly mean: number;
}

function orthonormalBasis(orbits: readonly number[][][], degree: number): BasisVector[] {
  const tables = new Map([...new Set(orbits.flatMap((orbit) => orbit[0]))].map((x) => [x, legendreValues(x, degree)]));
  const basis: BasisVector[] = [];
  for (let half = 0; 2 * half < degree && basis.length < orbits.length; half++) {
    for (const orders of partitions(half, orbits[0][0].length)) {
      const at = (point: number[]): number =>
        orders.reduce((product, order, axis) => product * (tables.get(point[axis])?.[2 * order] ?? NaN), 1);
      let atOrbits = orbits.map((orbit) => orbit.reduce((sum, point) => sum + at(point), 0) / orbit.length);
      let mean = Number(half === 0);
      // Twice, since one pass leaves rounding errors that the null rules would report as the integrand's.
      for (const earlier of [...basis, ...basis]) {
        const overlap = dot(atOrbits, earlier.atOrbits);
        atOrbits = atOrbits.map((x, orbit) => x - overlap * earlier.atOrbits[orbit]);
        mean -= overlap * earlier.mean;
      }
      const length = Math.hypot(...atOrbits);
      // The generators are chosen so that a polynomial that adds nothing new is integrated exactly anyway.
      if (length > 1e-9)
        basis.push({ degree: 2 * half, atOrbits: atOrbits.map((x) => x / length), mean: mean / length });
    }
  }
  return basis;
}

function writeOrbit(orbit: readonly number[][], nodes: Block, start: number, signings: number): void {
  orbit.forEach((point, index) => {
    let bit = 1;
    point.forEach((x, axis) => {
      if (x === 0) return;
      for (let signs = 0; signs < signings; signs++)
        nodes[axis][start + index * signings + signs] = signs & bit ? -x : x;
      bit *= 2;
    });
  });
}

/** `generators` lists each one's nonzero coordinates, leaves out the centre, and must admit a rule of this degree. */
export function symmetricRule(dimension: number, degree: number, generators: readonly Generator[]): SymmetricRule {
  const all = [[], ...generators];
  const orbits = all.map((generator) => arrangements(generator, dimension));
  const starts = [0];
  orbits.forEach((orbit, index) => starts.push(starts[index] + orbit.length * 2 ** all[index].length));
  const size = starts[orbits.length];
  const nodes = Array.from({ length: dimension }, () => new Float64Array(size));
  orbits.forEach((orbit, index) => writeOrbit(orbit, nodes, starts[index], 2 ** all[index].length));

  const basis = orthonormalBasis(orbits, degree);
  const weights = orbits.map((_, orbit) => basis.reduce((sum, { atOrbits, mean }) => sum + mean * atOrbits[orbit], 0));
  const strength = Math.hypot(...weights);
  const degrees = [...new Set(basis.map((vector) => vector.degree))].reverse();
  const byDegree = degrees.map((wanted) =>
    basis.filter((vector) => vector.degree === wanted).map(({ atOrbits }) => atOrbits.map((x) => x * strength)),
  );
  // One variable has one null rule a degree, which can vanish by chance, so they go in pairs.
  const nullRules = [0, 1, 2].map((k) => (dimension === 1 ? byDegree.slice(2 * k, 2 * k + 2).flat() : byDegree[k]));
  const orbitsOnAxes = generators.filter((generator) => generator.length === 1).length;
  return { degree, size, nodes, starts, orbitsOnAxes, weights, nullRules };
}
