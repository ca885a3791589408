import { type BrandVariants, type Theme, createDarkTheme, createLightTheme } from "@fluentui/react-components";
import { useMemo, useSyncExternalStore } from "react";
import { useServices } from "./services";

/** Shades around Excel's green, from dark to light. */
const GREEN: BrandVariants = {
  10: "#03160a",
  20: "#052912",
  30: "#063517",
  40: "#094624",
  50: "#0a5325",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#218d51",
  100: "#45ad6e",
  110: "#60bd82",
  120: "#7ac996",
  130: "#a0d8b9",
  140: "#b7e3c7",
  150: "#caead8",
  160: "#e9f5ee",
};

const LIGHT = createLightTheme(GREEN);
const DARK = createDarkTheme(GREEN);
const PREFERS_DARK = "(prefers-color-scheme: dark)";
const HIGH_CONTRAST = "(forced-colors: active)";

export interface Look {
  readonly theme: Theme;
  readonly isDark: boolean;
  /** The system then replaces the page's colours, but not those drawn on a canvas. */
  readonly isHighContrast: boolean;
}

function watchLook(listener: () => void): () => void {
  const watching = new AbortController();
  for (const query of [PREFERS_DARK, HIGH_CONTRAST])
    matchMedia(query).addEventListener("change", listener, { signal: watching.signal });
  // Excel announces no change of theme, so look again whenever the user comes back.
  window.addEventListener("focus", listener, { signal: watching.signal });
  return () => watching.abort();
}

export function useLook(): Look {
  const { workbook } = useServices();
  const isDark = useSyncExternalStore(watchLook, () => workbook?.isDark() ?? matchMedia(PREFERS_DARK).matches);
  const isHighContrast = useSyncExternalStore(watchLook, () => matchMedia(HIGH_CONTRAST).matches);
  return useMemo(() => ({ theme: isDark ? DARK : LIGHT, isDark, isHighContrast }), [isDark, isHighContrast]);
}
