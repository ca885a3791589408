import type { Declaration } from "../../declaration";

export const EXPECTATION_FUNCTIONS: readonly Declaration[] = [];
