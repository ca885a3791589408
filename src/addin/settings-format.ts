// The text that a workbook's settings are saved as. docs/settings.md describes it.
import { SETTING_OPTIONS, type Settings } from "../cells/common-options";
import { InputError } from "../numerics/input-error";
import { RANDOMIZATIONS_OF } from "../numerics/points/sampling";

const FORMAT = 1;

export interface SettingsState {
  /** `damaged` and `newer`: something is saved that this version cannot read, and the defaults are in force. */
  readonly status: "ok" | "damaged" | "newer";
  readonly settings: Settings;
  /** When the status is not `ok`: a sentence on why. */
  readonly problem?: string;
  /** When the status is not `ok`: what is saved, so that the user can keep a copy. */
  readonly saved?: string;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The settings in a fixed order, without absent ones. Throws an InputError that names the first bad one. */
export function checkSettings(values: Readonly<Record<string, unknown>>): Settings {
  const settings: Settings = Object.fromEntries(
    Object.entries(SETTING_OPTIONS)
      .filter(([key]) => values[key] !== undefined)
      .map(([key, option]) => [key, option.read(values[key], () => key)]),
  );
  const { abstol, reltol, generator, randomize } = settings;
  if ((abstol !== undefined || reltol !== undefined) && !abstol && !reltol)
    throw new InputError(reltol === undefined ? "abstol" : "reltol", "one of the two tolerances must be above 0.");
  if (generator && randomize && !RANDOMIZATIONS_OF[generator].includes(randomize))
    throw new InputError("randomize", `${generator} takes one of: ${RANDOMIZATIONS_OF[generator].join(", ")}.`);
  return settings;
}

export function encodeSettings(settings: Settings): string {
  return JSON.stringify({ format: FORMAT, settings: checkSettings(settings) });
}

export function decodeSettings(stored: unknown): SettingsState {
  if (stored === null || stored === undefined) return { status: "ok", settings: {} };
  const saved = typeof stored === "string" ? stored : JSON.stringify(stored);
  const unreadable = (status: "damaged" | "newer", problem: string): SettingsState => ({
    status,
    settings: {},
    problem,
    saved,
  });
  try {
    const { format, settings } = JSON.parse(saved) as Record<string, unknown>;
    if (typeof format === "number" && format > FORMAT)
      return unreadable("newer", `They were saved by a newer Orthant, in format ${format}.`);
    if (format !== FORMAT || !isRecord(settings)) return unreadable("damaged", "They are not in Orthant's format.");
    // Saving would drop a key that this version does not know.
    const unknown = Object.keys(settings).find((key) => !Object.hasOwn(SETTING_OPTIONS, key));
    if (unknown !== undefined)
      return unreadable("newer", `They include "${unknown}", which this Orthant does not know.`);
    return { status: "ok", settings: checkSettings(settings) };
  } catch (thrown) {
    return unreadable("damaged", thrown instanceof InputError ? thrown.message : "They are not in Orthant's format.");
  }
}
