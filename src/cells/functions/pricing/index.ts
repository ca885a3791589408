import type { Declaration } from "../../declaration";
import { ASIAN } from "./asian";
import { BARRIER } from "./barrier";
import { BASKET } from "./basket";
import { BSM, BSMIV } from "./bsm";
import { CHOOSER, COMPOUND } from "./decision";
import { PAYOFF } from "./payoff";
import { RAINBOW } from "./rainbow";

export const PRICING_FUNCTIONS: readonly Declaration[] = [
  BSM,
  BSMIV,
  RAINBOW,
  BASKET,
  ASIAN,
  BARRIER,
  COMPOUND,
  CHOOSER,
  PAYOFF,
];
