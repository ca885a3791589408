import { InputError } from "./input-error";

/** What a number must be. Each test is written so that NaN fails it. */
export interface Rule {
  /** Completes "must be …". */
  readonly wanted: string;
  holds(value: number): boolean;
}

export const ANY_NUMBER: Rule = { wanted: "a number", holds: (x) => !Number.isNaN(x) };
export const FINITE: Rule = { wanted: "a finite number", holds: Number.isFinite };
export const POSITIVE: Rule = { wanted: "a finite number above 0", holds: (x) => x > 0 && x < Infinity };
export const NOT_NEGATIVE: Rule = { wanted: "a finite number, 0 or more", holds: (x) => x >= 0 && x < Infinity };
export const CORRELATION: Rule = { wanted: "a correlation from -1 to 1", holds: (x) => Math.abs(x) <= 1 };
export const OPEN_UNIT: Rule = { wanted: "above 0 and below 1", holds: (x) => x > 0 && x < 1 };
export const DEGREES_OF_FREEDOM: Rule = { wanted: 'a number above 0, or "inf"', holds: (x) => x > 0 };

/** 100000 as "100,000", whatever the locale. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function wholeNumber(least: number, most: number): Rule {
  return {
    wanted: `a whole number from ${withCommas(least)} to ${withCommas(most)}`,
    holds: (x) => Number.isInteger(x) && x >= least && x <= most,
  };
}

/** A comparison alone would let a JavaScript caller's null or numeric text pass. */
function obeys(value: number, rule: Rule): boolean {
  return typeof value === "number" && rule.holds(value);
}

export function check(argument: string, value: number, rule: Rule): number {
  if (!obeys(value, rule)) throw new InputError(argument, `must be ${rule.wanted}, not ${value}.`);
  return value;
}

export function checkEach(argument: string, values: ArrayLike<number>, rule: Rule): void {
  for (let i = 0; i < values.length; i++)
    if (!obeys(values[i], rule)) check(`${argument}, item ${i + 1}`, values[i], rule);
}

export function checkWord<Word extends string>(argument: string, word: Word, words: readonly Word[]): Word {
  if (!words.includes(word)) throw new InputError(argument, `must be one of ${words.join(", ")}, not ${word}.`);
  return word;
}
