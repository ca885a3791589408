const EXCEL_DIGITS = 15;

/** At most `digits` significant digits, with an exponent where plain decimals would be hard to count. */
export function shortNumber(value: number, digits = 7): string {
  const rounded = Number(value.toPrecision(digits));
  if (Number.isSafeInteger(value)) return String(value);
  const size = Math.abs(rounded);
  return size < 1e-3 || size >= 1e12 ? rounded.toExponential() : String(rounded);
}

/** A value down to the second digit of its error, past which the digits are noise. */
export function valueText(value: number, error = 0): string {
  const place = (x: number): number => Math.floor(Math.log10(Math.abs(x)));
  const digits = error > 0 && value !== 0 ? place(value) - place(error) + 2 : EXCEL_DIGITS;
  return shortNumber(value, Math.max(2, Math.min(EXCEL_DIGITS, digits)));
}

export function errorText(error: number): string {
  return shortNumber(error, 2);
}

export function durationText(milliseconds: number): string {
  if (milliseconds < 1) return "under 1 ms";
  return milliseconds < 1000 ? `${Math.round(milliseconds)}\u00a0ms` : `${(milliseconds / 1000).toFixed(1)}\u00a0s`;
}
