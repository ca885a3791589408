import type { SettingsStorage } from "./settings-store";

const KEY = "orthant.settings";

/** Keeps the settings of the page without Excel in the browser, or for this visit alone where that is forbidden. */
export function browserStorage(): SettingsStorage {
  let storage: Pick<Storage, "getItem" | "setItem">;
  try {
    storage = window.localStorage;
    storage.getItem(KEY);
  } catch {
    let text: string | null = null;
    storage = { getItem: () => text, setItem: (_key, value) => (text = value) };
  }
  return {
    read: () => storage.getItem(KEY),
    refresh: async () => undefined,
    write: async (text) => storage.setItem(KEY, text),
    recalculate: async () => undefined,
  };
}
