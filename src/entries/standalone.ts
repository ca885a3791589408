// The task pane as a page without Excel. It never loads office.js, which blanks a page that is inside a frame.
import { browserStorage } from "../addin/browser-storage";
import { createSettingsStore } from "../addin/settings-store";
import { showPane, startPageOrWorker } from "./start";

startPageOrWorker((engine) => {
  void showPane(async (container) => {
    const { mountPane } = await import(/* webpackChunkName: "pane" */ "../taskpane/mount");
    mountPane(container, { engine, settings: createSettingsStore(browserStorage()) });
  });
});
