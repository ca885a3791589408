import type { Declaration } from "../../declaration";

export const MULTIVARIATE_FUNCTIONS: readonly Declaration[] = [];
