import type { Declaration } from "../../declaration";

export const QMC_FUNCTIONS: readonly Declaration[] = [];
