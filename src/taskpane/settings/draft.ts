// The settings as typed, before they are saved.
import { checkSettings } from "../../addin/settings-format";
import { SETTING_OPTIONS, type Settings } from "../../cells/common-options";
import { InputError } from "../../numerics/input-error";
import { shortNumber } from "../results/format";

export type SettingKey = keyof typeof SETTING_OPTIONS;

/** "" leaves the choice to each function. */
export type Draft = Readonly<Record<SettingKey, string>>;

export interface CheckedDraft {
  /** Absent while anything is wrong. */
  readonly settings?: Settings;
  readonly problems: Readonly<Partial<Record<string, string>>>;
}

const SETTING_KEYS = Object.keys(SETTING_OPTIONS) as SettingKey[];
const WHOLE_NUMBERS: readonly string[] = ["maxevals", "seed"] satisfies SettingKey[];

export const SETTING_LABELS: Readonly<Record<SettingKey, string>> = {
  reltol: "Relative tolerance",
  abstol: "Absolute tolerance",
  confidence: "Confidence",
  maxevals: "Most evaluations",
  generator: "Generator",
  randomize: "Randomization",
  seed: "Seed",
};

/** None sets an absolute tolerance, which would pass off any tiny probability as accurate. */
export const PRESETS = [
  { name: "Draft", reltol: 1e-2, hint: "About two digits, for building a model quickly." },
  {
    name: "Standard",
    reltol: undefined,
    hint: "Each function's own default: about four digits when sampled, eight or more otherwise.",
  },
  {
    name: "Precise",
    reltol: 1e-5,
    hint: "Five digits from every method. Sampled ones take longer and may need more evaluations.",
  },
];

export function settingText(value: unknown): string {
  return typeof value === "number" ? shortNumber(value, 17) : String(value ?? "");
}

export function draftOf(settings: Settings): Draft {
  return Object.fromEntries(SETTING_KEYS.map((key) => [key, settingText(settings[key])])) as Draft;
}

/** In a whole number a mark can only group thousands, so 100.000 is not 100. */
function ungrouped(key: string, text: string): string {
  const isGrouped = WHOLE_NUMBERS.includes(key) && /^[1-9]\d{0,2}([,.'’\s])\d{3}(?:\1\d{3})*$/.test(text.trim());
  return isGrouped ? text.replace(/\D/g, "") : text;
}

/** Finds the fault in every field, not only in the first. */
export function checkDraft(draft: Draft): CheckedDraft {
  const problems: Record<string, string> = {};
  const filled = Object.entries(draft)
    .filter(([, text]) => text.trim() !== "")
    .map(([key, text]) => [key, ungrouped(key, text)]);
  for (;;) {
    try {
      const settings = checkSettings(Object.fromEntries(filled.filter(([key]) => !(key in problems))));
      return Object.keys(problems).length > 0 ? { problems } : { settings, problems };
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      if (thrown.argument in problems) return { problems };
      problems[thrown.argument] = thrown.problem[0].toUpperCase() + thrown.problem.slice(1);
    }
  }
}
