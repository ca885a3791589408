// The shared runtime: it answers cells from the start, and loads the task pane only when that is shown.
import { CellCalls } from "../addin/cell-calls";
import { excelStorage, onCoauthorSave } from "../addin/excel-storage";
import { registerFunctions } from "../addin/register";
import { type SettingsStore, createSettingsStore } from "../addin/settings-store";
import { type ReadyInfo, onPaneShown } from "../addin/visibility";
import { showPane, startPageOrWorker } from "./start";

startPageOrWorker((engine) => {
  let store: SettingsStore | undefined;
  let calls: CellCalls | undefined;
  let mounted = Promise.resolve(false);
  const settings = (): SettingsStore => (store ??= createSettingsStore(excelStorage()));
  const reloadSettings = (): void => void settings().reload().catch(console.error);

  async function mount(container: HTMLElement): Promise<void> {
    const [{ mountPane }, { excelWorkbook }] = await Promise.all([
      import(/* webpackChunkName: "pane" */ "../taskpane/mount"),
      import(/* webpackChunkName: "workbook" */ "../addin/workbook-excel"),
    ]);
    mountPane(container, { engine, settings: settings(), workbook: excelWorkbook() });
  }

  registerFunctions(() => (calls ??= new CellCalls(engine, settings())));
  void Office.onReady((info: ReadyInfo) => {
    if (info.host === null) return location.replace("index.html");
    onPaneShown(info, () => {
      reloadSettings();
      mounted = mounted.then((isMounted) => isMounted || showPane(mount));
    });
    onCoauthorSave(reloadSettings);
  });
});
