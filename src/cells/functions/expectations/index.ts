import type { Declaration } from "../../declaration";
import { CHIEXPECT } from "./chiexpect";
import { FUNAPPX } from "./funappx";
import { GAUSSINT, GAUSSRULE } from "./gauss";
import { MCINT } from "./mcint";
import { MVNEXPECT } from "./mvnexpect";
import { RANDORTH } from "./randorth";

export const EXPECTATION_FUNCTIONS: readonly Declaration[] = [
  MCINT,
  GAUSSINT,
  GAUSSRULE,
  MVNEXPECT,
  CHIEXPECT,
  FUNAPPX,
  RANDORTH,
];
