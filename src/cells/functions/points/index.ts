import type { Declaration } from "../../declaration";
import { DISCREPANCY } from "./discrepancy";
import { MVNRAND, MVTRAND } from "./draws";
import { KOROBOV } from "./korobov";
import { QMCMEAN } from "./qmcmean";
import { QMCNET } from "./qmcnet";
import { QMCPOINTS } from "./qmcpoints";

export const POINT_FUNCTIONS: readonly Declaration[] = [
  QMCPOINTS,
  QMCNET,
  KOROBOV,
  MVNRAND,
  MVTRAND,
  QMCMEAN,
  DISCREPANCY,
];
