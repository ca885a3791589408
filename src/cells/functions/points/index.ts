import type { Declaration } from "../../declaration";

export const POINT_FUNCTIONS: readonly Declaration[] = [];
