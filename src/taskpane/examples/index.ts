import { ASIAN } from "./asian";
import { INTEGRALS } from "./integrals";
import { JOINT_DEFAULT } from "./joint-default";
import { WORST_OF } from "./worst-of";

export const EXAMPLE_SHEETS = [WORST_OF, ASIAN, JOINT_DEFAULT, INTEGRALS];
