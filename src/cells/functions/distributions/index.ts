import type { Declaration } from "../../declaration";
import { MVNPDF, MVTPDF } from "./densities";
import { BVN, BVT, TVN } from "./distribution-functions";
import { NEARCORR } from "./nearcorr";

export const DISTRIBUTION_FUNCTIONS: readonly Declaration[] = [BVN, BVT, TVN, MVNPDF, MVTPDF, NEARCORR];
