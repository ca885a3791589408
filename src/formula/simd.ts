// The WebAssembly loops, and the memory in which every evaluator on this thread keeps its registers and constants. An evaluator
// holds nothing there between two blocks, so they can all share it.
import { instantiateWithRoom } from "../numerics/kernels/instance";

/** 16 MB, of which a small program touches only the start. */
export const REGISTER_VALUES = 2 ** 21;

/** In the order of Loop in kernels/assembly/formula.ts. */
// prettier-ignore
export const SIMD_LOOPS: readonly string[] = [
  "constant", "affine", "linear", "product", "reciprocal", "add", "subtract", "multiply", "divide", "min", "max",
  "less", "equal", "select", "abs", "floor", "sqrt", "exp",
];

/** The loop, a length in bytes, and the addresses of the result, three inputs and six constants. */
type RunLoop = (...operands: number[]) => void;

export interface Processor {
  readonly registers: Float64Array;
  /** Absent where the engine has no WebAssembly SIMD. */
  readonly runLoop?: RunLoop;
}

let processor: Processor | undefined;

function createProcessor(): Processor {
  const workspace = instantiateWithRoom(REGISTER_VALUES);
  return { registers: workspace?.room ?? new Float64Array(REGISTER_VALUES), runLoop: workspace?.kernel.runFormulaLoop };
}

export function sharedProcessor(): Processor {
  return (processor ??= createProcessor());
}
