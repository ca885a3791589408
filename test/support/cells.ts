import { call } from "../../src/cells";

/** The top-left cell of a call. */
export async function cell(name, ...args) {
  return (await call(name, ...args))[0][0];
}

/** The `{ code, message }` that a call is refused with. */
export async function refusal(name, ...args) {
  const outcome = await call(name, ...args).catch((error) => error);
  if (Array.isArray(outcome)) throw new Error(`${name} gave ${JSON.stringify(outcome)} where an error was expected`);
  return { code: outcome.code, message: outcome.message };
}
