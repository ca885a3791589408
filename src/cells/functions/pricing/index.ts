import type { Declaration } from "../../declaration";

export const PRICING_FUNCTIONS: readonly Declaration[] = [];
