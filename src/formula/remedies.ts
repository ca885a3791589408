// What to write in place of a function that the language lacks.
import { nearestWord } from "../numerics/nearest-word";
import { FORMULA_FUNCTIONS } from "./functions";

const EQUIVALENTS = new Map(
  Object.entries({
    ROUND: "INT(x/step+0.5)*step",
    ROUNDDOWN: "SIGN(x)*INT(ABS(x)/step)*step",
    TRUNC: "SIGN(x)*INT(ABS(x))",
    FLOOR: "INT(x/step)*step",
    CEILING: "-INT(-x/step)*step",
    FACT: "GAMMA(n+1)",
    PHI: "NORM.S.DIST(z, FALSE)",
    "LOGNORM.DIST": "NORM.DIST(LN(x), mean, sd, TRUE), or NORM.DIST(LN(x), mean, sd, FALSE)/x for the density",
    "LOGNORM.INV": "EXP(NORM.INV(p, mean, sd))",
    IFERROR: "IF(condition, then, else), which ignores an error in the branch that it does not take",
    IFS: "one IF inside another",
    CHOOSE: "INDEX({a, b, c}, position)",
  }),
);

/** A mistyped name has about the length of the right one, and nearly all of its letters. */
function resembles(typed: string, known: string): boolean {
  const strays = (word: string, other: string): number => [...word].filter((letter) => !other.includes(letter)).length;
  const distance = Math.max(Math.abs(typed.length - known.length), strays(typed, known) + strays(known, typed));
  return distance <= Math.min(2, typed.length - 2);
}

/** `name` is in capitals. */
export function unknownFunction(name: string): string {
  const equivalent = EQUIVALENTS.get(name);
  if (equivalent) return `Write ${equivalent}.`;
  const nearest = nearestWord(name, ["LET", ...FORMULA_FUNCTIONS.keys()]);
  if (resembles(name, nearest)) return `Did you mean ${nearest}?`;
  return "A formula has only some of Excel's functions. Write it with EXP, LN, GAMMA, NORM.S.DIST, IF and the like, or work it out in a cell and pass it in params.";
}
