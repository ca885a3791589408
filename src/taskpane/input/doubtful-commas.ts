// Refuses text in which a comma could be part of a number or could separate two.
import { InputError } from "../../numerics/input-error";

const ONE_NUMBER_WITH_COMMAS =
  /^[+−-]?(?:\d+,\d+(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|[1-9]\d{0,2}(?:\.\d{3})+,\d+)\s?%?$/i;

/** Signs that a comma between digits is inside a number, whatever else the line holds. */
const COMMA_IN_A_NUMBER = [
  /\d,0\d/, // 0,05 or 1,000
  /(?:^|,) *[+−-]?\d+,\d+\s?%/, // 1,5%
  /(?<![\w.])\d+,\d+\s*[*/^+-]/, // 0,5*x1
  /(?:[*/^=]|(?<!\de)\+|\b[xyzs]\d*\s*-)\s*\d+,\d+(?![\d.])/i, // x1^0,5
  /[\d%], +[+−-]?\d/, // 0,5, 0,3
];

function refusal(place: string, line: string, remedy: string): InputError {
  return new InputError(
    place,
    `in "${line.slice(0, 40)}" a comma could be part of a number or separate two. ${remedy}`,
  );
}

/** For text whose only separator is the comma. */
export function checkCommas(name: string, text: string): void {
  const lines = text.split("\n").map((line) => line.trim());
  const bare = (line: string): string => line.replace(/"[^"]*"|\(.*\)/g, "_");
  const withComma = lines.filter((line) => /\d,\d/.test(bare(line)));
  const telling = withComma.find((line) => COMMA_IN_A_NUMBER.some((sign) => sign.test(bare(line))));
  const doubtful = telling ?? (withComma.every((line) => ONE_NUMBER_WITH_COMMAS.test(line)) ? withComma[0] : undefined);
  if (doubtful === undefined) return;
  const place = `${name}, line ${lines.indexOf(doubtful) + 1}`;
  throw refusal(place, doubtful, "Write numbers as 0.5 or 1000, and put a space after a comma that separates.");
}

/** Without its braces, the array {1,2;3,4} is also a row with decimal commas. */
export function checkNotAnArray(name: string, text: string): void {
  const line = text.trim();
  if (/^(?:[+−-]?\d+,(?!0\d)\d+(?: *; *|$)){2,}$/.test(line))
    throw refusal(name, line, "Write decimals as 0.5, or a matrix as {1,2;3,4}.");
}
