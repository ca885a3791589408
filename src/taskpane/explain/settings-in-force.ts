import { accuracyOf, samplingOf } from "../../cells/common-options";
import type { Request } from "../../cells/evaluate";
import { optionsOf } from "../results/call-options";
import { SETTING_LABELS, type SettingKey, settingText } from "../settings/draft";

/** Each setting by its label, as its value and where that came from. Those left to the function are left out. */
export function settingsInForce(request: Request): Record<string, string> {
  const options = optionsOf(request);
  const saved = request.settings ?? {};
  const { absTol, relTol, maxEvaluations, confidence } = accuracyOf(options, saved);
  const { generator, randomize, seed } = samplingOf(options, saved);
  const used = {
    reltol: relTol,
    abstol: absTol,
    maxevals: maxEvaluations,
    confidence,
    generator,
    randomize,
    seed,
  };
  const inForce = Object.entries({ ...used, ...options }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    inForce.map(([key, value]) => [
      SETTING_LABELS[key as SettingKey] ?? key,
      `${settingText(value)} (${key in options ? "formula" : "settings"})`,
    ]),
  );
}
