/** A fault at one place in a formula's text. The compiler adds the argument's name and quotes the place. */
export class FormulaFault extends Error {
  constructor(
    /** Characters before the fault. */
    readonly at: number,
    problem: string,
  ) {
    super(problem);
  }
}

/** A name or number as a message quotes it. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
