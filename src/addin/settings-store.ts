import type { Settings } from "../cells/common-options";
import { type SettingsState, decodeSettings, encodeSettings } from "./settings-format";

export type { SettingsState } from "./settings-format";

/** Where the settings' text is kept: in the workbook, or in the browser for the page without Excel. */
export interface SettingsStorage {
  read(): unknown;
  /** Fetches what others have saved since, so that `read` gives it. Never rejects. */
  refresh(): Promise<void>;
  /** If it rejects, `read` gives what it gave before. */
  write(text: string): Promise<void>;
  /** Makes everything that depends on the settings be worked out again. */
  recalculate(): Promise<void>;
}

export interface SaveOptions {
  /** Replaces settings that are damaged or newer. Set it only once the user has agreed. */
  readonly overwrite?: boolean;
}

export interface SettingsStore {
  /** The same object until something changes. */
  state(): SettingsState;
  /** Returns the way to unsubscribe. */
  subscribe(listener: () => void): () => void;
  /** Saves, then recalculates. Rejects with an Error whose message is fit to show. */
  save(settings: Settings, options?: SaveOptions): Promise<void>;
  /** Takes up what a co-author has saved, and recalculates if that changes the settings. */
  reload(): Promise<void>;
}

export function isSame<T>(a: T, b: T): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function explained(headline: string, remedy: string): (cause: unknown) => never {
  return (cause) => {
    const reason = cause instanceof Error ? ` (${cause.message.replace(/\.$/, "")})` : "";
    throw new Error(`${headline}${reason}. ${remedy}`, { cause });
  };
}

export function createSettingsStore(storage: SettingsStorage): SettingsStore {
  const listeners = new Set<() => void>();
  let state = decodeSettings(storage.read());
  let lastTurn: Promise<unknown> = Promise.resolve();

  /** Two saves at once could otherwise land in either order. */
  function inTurn(work: () => Promise<void>): Promise<void> {
    const turn = lastTurn.then(work);
    lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** Whether the settings in force changed. */
  function adoptStored(): boolean {
    const [before, after] = [state, decodeSettings(storage.read())];
    if (isSame(after, before)) return false;
    state = after;
    for (const listener of [...listeners]) listener();
    return !isSame(after.settings, before.settings);
  }

  const recalculate = (): Promise<void> =>
    storage
      .recalculate()
      .catch(explained("The settings are saved, but the workbook was not recalculated", "Press Ctrl+Alt+F9."));

  async function write(text: string, { overwrite }: SaveOptions): Promise<void> {
    const stored = decodeSettings(storage.read());
    if (stored.status !== "ok" && !overwrite)
      throw new Error(`The saved settings cannot be read, so they were not replaced. ${stored.problem}`);
    if (!isSame(stored, state))
      throw new Error("The settings were just changed elsewhere, so yours were not saved. Check them and save again.");
    await storage.write(text).catch(explained("The settings were not saved", "The earlier ones still apply."));
  }

  return {
    state: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    save: (settings, options = {}) =>
      inTurn(async () => {
        const text = encodeSettings(settings);
        await storage.refresh();
        try {
          await write(text, options);
        } catch (refusal) {
          // The refresh may have brought a co-author's settings, and those now apply.
          if (adoptStored()) await recalculate().catch(() => undefined);
          throw refusal;
        }
        adoptStored();
        await recalculate();
      }),
    reload: () =>
      inTurn(async () => {
        await storage.refresh();
        if (adoptStored()) await recalculate();
      }),
  };
}
