/** A fault in the caller's input. The message begins with the argument's name and gives the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly argument: string,
    readonly problem: string,
  ) {
    super(`${argument}: ${problem}`);
  }
}
