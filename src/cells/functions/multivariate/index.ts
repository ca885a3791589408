import type { Declaration } from "../../declaration";
import { MVNDIST, MVTDIST } from "./probability";
import { MVNINV, MVTINV } from "./quantile";

export const MULTIVARIATE_FUNCTIONS: readonly Declaration[] = [MVNDIST, MVTDIST, MVNINV, MVTINV];
