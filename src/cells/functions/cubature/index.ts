import type { Declaration } from "../../declaration";

export const CUBATURE_FUNCTIONS: readonly Declaration[] = [];
