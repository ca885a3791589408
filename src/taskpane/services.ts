import { createContext, useContext, useSyncExternalStore } from "react";
import type { SettingsState, SettingsStore } from "../addin/settings-store";
import type { Workbook } from "../addin/workbook";
import type { Activity, Engine } from "../workers/engine-types";

export interface Services {
  readonly engine: Engine;
  readonly settings: SettingsStore;
  /** Absent on the page without Excel. */
  readonly workbook?: Workbook;
}

export const ServicesContext = createContext<Services | undefined>(undefined);

export function useServices(): Services {
  const services = useContext(ServicesContext);
  if (!services) throw new Error("The pane's parts work only inside mountPane.");
  return services;
}

export function useSettingsState(): SettingsState {
  const { settings } = useServices();
  return useSyncExternalStore(
    (listener) => settings.subscribe(listener),
    () => settings.state(),
  );
}

export function useActivity(): Activity {
  const { engine } = useServices();
  return useSyncExternalStore(
    (listener) => engine.subscribe(listener),
    () => engine.activity(),
  );
}
