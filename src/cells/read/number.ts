import { InputError } from "../../numerics/input-error";
import { FINITE, type Rule } from "../../numerics/rules";
import { describe, isBlank } from "../values";

/** Reads one cell. `place` names it in an error, and is only worked out for one. */
export type CellReader<T> = (cell: unknown, place: () => string) => T;

const NO_LIMIT = 1e99;
const AS_JAVASCRIPT_WRITES = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;
const DECIMAL = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d+))?(%?)$/;
const THOUSANDS_OR_DECIMAL = /^[+-]?[1-9]\d{0,2},\d{3}%?$/;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/;

function tidy(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/^([+-])\s+/, "$1")
    .replace(/\s%$/, "%");
}

/** A number stored as text, or undefined. Infinity is spelt out; "1,000" is no number, since it could be two. */
export function parseNumber(text: string): number | undefined {
  if (text === "inf" || text === "-inf") return text === "inf" ? Infinity : -Infinity;
  if (AS_JAVASCRIPT_WRITES.test(text)) return Number(text);
  const tidied = tidy(text);
  if (INFINITE.test(tidied)) return tidied.startsWith("-") ? -Infinity : Infinity;
  const parts = THOUSANDS_OR_DECIMAL.test(tidied) ? null : DECIMAL.exec(tidied);
  if (!parts) return undefined;
  // Moving the exponent makes "51%" exactly 0.51, which dividing by 100 would not always do.
  const exponent = Math.max(-9999, Math.min(9999, Number(parts[2] ?? 0))) - (parts[3] ? 2 : 0);
  return Number(`${parts[1].replace(",", ".")}e${exponent}`);
}

function isNone(cell: unknown): boolean {
  return typeof cell === "string" && cell.trim().toLowerCase() === "none";
}

/** Whether a cell holds words, as a label does, and not a number in any spelling, good or bad. */
export function isWords(cell: unknown): boolean {
  if (typeof cell !== "string" || isBlank(cell) || isNone(cell)) return false;
  return parseNumber(cell) === undefined && !/^[+-]?[\d.,\s]+%?$/.test(tidy(cell));
}

function refusal(cell: unknown, wanted: string): string {
  if (isBlank(cell)) return `is blank. It must be ${wanted}.`;
  if (typeof cell === "string" && THOUSANDS_OR_DECIMAL.test(tidy(cell))) {
    const text = cell.trim();
    return `${describe(cell)} is ambiguous. Write ${text.replace(",", "")} or ${text.replace(",", ".")}.`;
  }
  return `must be ${wanted}, not ${describe(cell)}.`;
}

export function number(rule: Rule = FINITE): CellReader<number> {
  return (cell, place) => {
    const value = typeof cell === "string" ? parseNumber(cell) : cell;
    if (typeof value === "number" && rule.holds(value)) return value;
    throw new InputError(place(), refusal(cell, rule.wanted));
  };
}

const numberOrInfinity = number({ wanted: 'a number, or "none" for no limit', holds: (x) => !Number.isNaN(x) });

function limit(none: number): CellReader<number> {
  return (cell, place) => {
    if (typeof cell === "number" && Math.abs(cell) < NO_LIMIT) return cell;
    if (isNone(cell)) return none;
    const value = numberOrInfinity(cell, place);
    return Math.abs(value) >= NO_LIMIT ? value * Infinity : value;
  };
}

export const lowerLimit = limit(-Infinity);
export const upperLimit = limit(Infinity);
