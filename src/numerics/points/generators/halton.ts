// Halton's sequence (RandQMC guide, sections 2.2.5 and 2.2.6): coordinate j mirrors the index in the j-th prime base.
// With fewer points than a base, neighbouring coordinates move together, unless they are scrambled.
import { type Computation, Pacer } from "../../computation";
import { type Construction, type Design, MAX_SEQUENCE_LENGTH, netSizes } from "../construction";
import { primeAt } from "../modular";
import { type GeneratingMatrix, digitCount, primeSequence } from "../prime-net";

export function* halton(design: Design): Computation<Construction> {
  const identity = Array.from({ length: digitCount(2) }, (_, k) => [...new Array<number>(k).fill(0), 1]);
  const matrices: GeneratingMatrix[] = [];
  const pacer = new Pacer();
  for (let j = 0; j < design.dimension; j++) {
    const base = primeAt(j);
    matrices.push({ base, columns: identity.slice(0, digitCount(base)) });
    if (pacer.isDue(1000)) yield;
  }
  return primeSequence(matrices, design, netSizes(2, MAX_SEQUENCE_LENGTH));
}
