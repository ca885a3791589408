import type { Declaration } from "../../declaration";
import { QMCCV } from "./qmccv";
import { QMCINT } from "./qmcint";
import { QMCRATIO } from "./qmcratio";
import { SOBOLINDEX } from "./sobolindex";

export const QMC_FUNCTIONS: readonly Declaration[] = [QMCINT, QMCCV, QMCRATIO, SOBOLINDEX];
