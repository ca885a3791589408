import { POINT_DIMENSION } from "../../../numerics/points/create";
import { KOROBOV_SIZE, korobovVector } from "../../../numerics/points/generators/korobov";
import { declareFunction } from "../../declaration";
import { number } from "../../read/number";
import { readScalar } from "../../read/vector";

export const KOROBOV = declareFunction({
  name: "KOROBOV",
  category: "Points",
  summary: "A good generating vector z = (1, a, a², …) for a lattice of n points, as a row. Point i is MOD(i*z, n)/n.",
  details:
    "The multiplier a has the least weighted P₂, a measure of the lattice's error on smooth periodic functions, among " +
    "all candidates or, for a large n, among a fixed random choice of them. A prime n, or a product of two large " +
    "primes, has the most good candidates, but any n works. The six sizes of NAG's D01GD (2129, 5003, 10007, 20011, " +
    "40009 and 80021) are preset from a longer search. QMCPOINTS with generator=korobov uses the same vector.",
  parameters: [
    { name: "n", help: "The number of points, up to 10,000,000. A prime is best." },
    { name: "d", help: "The number of variables, up to 4,096." },
  ],
  // Every Korobov vector begins with 1. For a Fibonacci number of points, the best in two variables is (1, 34).
  example: { args: [89, 2], result: 1, within: 0 },
  *run(args) {
    const size = readScalar(args.n, number(KOROBOV_SIZE));
    return [yield* korobovVector(size, readScalar(args.d, number(POINT_DIMENSION)))];
  },
});
