// Nets in base 2 that have their own parameters for each size 2^m. Any other size is the start of the next net.
import type { Computation } from "../../computation";
import { type Columns, binaryCost, binaryNet } from "../binary-net";
import { type Constructor, bitsFor, keepingLast, netSizes } from "../construction";
import { keyOf } from "../hash";
import { MOST_NET_BITS } from "./net-tables";

/** The m of the net that holds `size` points. */
export function netBits(size: number): number {
  return Math.max(1, bitsFor(size));
}

export function searchedNet(columnsOf: (bits: number, dimension: number) => Computation<Columns>): Constructor {
  return function* (design) {
    const columnsAt = keepingLast((bits) => columnsOf(bits, design.dimension));
    return {
      extensible: false,
      cost: binaryCost(design),
      ...netSizes(2, 2 ** MOST_NET_BITS),
      *replicate(index, size) {
        return binaryNet(yield* columnsAt(netBits(size)), design, keyOf(design.seed, index));
      },
    };
  };
}
