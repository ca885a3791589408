import type { Declaration } from "../../declaration";

export const DISTRIBUTION_FUNCTIONS: readonly Declaration[] = [];
