import { KERNEL_BASE64 } from "./binary";

type Run = (program: number, draws: number, lattice: number, hasScales: number, count: number) => void;

/** What assembly/index.ts exports. The globals are addresses in its memory, but for BLOCK. */
export interface Kernel extends Readonly<
  Record<"BLOCK" | "SCALES" | "WEIGHTS" | "EXPONENTS" | "PHASES" | "TOTALS" | "FREE_MEMORY", WebAssembly.Global<"i32">>
> {
  readonly memory: WebAssembly.Memory;
  readonly runSingle: Run;
  readonly runDouble: Run;
  setLatticeIndex(start: number): void;
}

let kernel: Kernel | null | undefined;

export function instantiate(): Kernel | null {
  try {
    const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernel;
  } catch {
    return null;
  }
}

/** This thread's kernel, or null where the engine lacks WebAssembly or its SIMD, or forbids it. */
export function loadKernel(): Kernel | null {
  if (kernel === undefined) kernel = instantiate();
  return kernel;
}
