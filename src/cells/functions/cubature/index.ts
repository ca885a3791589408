import type { Declaration } from "../../declaration";
import { CUBINT } from "./cubint";

export const CUBATURE_FUNCTIONS: readonly Declaration[] = [CUBINT];
