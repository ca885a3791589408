import { KERNEL_BASE64 } from "./binary";

/** Addresses, counts, flags and tolerances. */
type Routine = (...operands: number[]) => number;

type Address = "RADIUS_UNIFORMS" | "TOTALS" | "PLANNED" | "OUTCOME" | "FREE_MEMORY";

/** What assembly/index.ts exports; each is documented where it is defined. */
export type Kernel = Readonly<
  Record<Address | "BLOCK" | "FIRST_MATRIX_ROW", WebAssembly.Global<"i32">> &
    Record<
      "fillTables" | "splitCovariance" | "planBox" | "estimateSmallBox" | "addGiven" | "addLattice" | "runFormulaLoop",
      Routine
    > & {
      memory: WebAssembly.Memory;
    }
>;

export const PAGE_BYTES = 65_536;

let compiled: WebAssembly.Module | null | undefined;

function compile(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** A kernel with its own memory, or null where the engine lacks WebAssembly or its SIMD, or forbids it. */
export function instantiate(): Kernel | null {
  if (compiled === undefined) compiled = compile();
  try {
    return compiled && (new WebAssembly.Instance(compiled).exports as unknown as Kernel);
  } catch {
    return null;
  }
}

export interface Workspace {
  readonly kernel: Kernel;
  /** Part of the kernel's memory, which never grows again, so that this view stays good. */
  readonly room: Float64Array;
}

export function instantiateWithRoom(numbers: number): Workspace | null {
  const kernel = instantiate();
  if (!kernel) return null;
  const start = kernel.memory.grow(Math.ceil((8 * numbers) / PAGE_BYTES)) * PAGE_BYTES;
  return { kernel, room: new Float64Array(kernel.memory.buffer, start, numbers) };
}
