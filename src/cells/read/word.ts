import { InputError } from "../../numerics/input-error";
import { nearestWord } from "../../numerics/nearest-word";
import { describe } from "../values";
import type { CellReader } from "./number";

/** Keys and words ignore case, spaces, and the hyphens, underscores and apostrophes that people put in them. */
export function plainWord(text: string): string {
  return text.toLowerCase().replace(/[\s_'’–-]/g, "");
}

/** One of `words`, or another spelling of one from `aliases`. */
export function word<const Word extends string>(
  words: readonly Word[],
  aliases: Readonly<Record<string, Word>> = {},
): CellReader<Word> {
  const spellings = new Map(
    [...words.map((known): [string, Word] => [known, known]), ...Object.entries(aliases)].map(([spelling, known]) => [
      plainWord(spelling),
      known,
    ]),
  );
  return (cell, place) => {
    const found = typeof cell === "string" ? spellings.get(plainWord(cell)) : undefined;
    if (found !== undefined) return found;
    const guess = typeof cell === "string" && words.length > 3 ? ` Did you mean ${nearestWord(cell, words)}?` : "";
    throw new InputError(place(), `cannot be ${describe(cell)}.${guess} Use one of: ${words.join(", ")}.`);
  };
}

const trueOrFalse = word(["true", "false"], { yes: "true", no: "false", "1": "true", "0": "false" });

export const flag: CellReader<boolean> = (cell, place) =>
  trueOrFalse(typeof cell === "boolean" || typeof cell === "number" ? String(cell) : cell, place) === "true";
