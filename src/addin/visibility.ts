/** What Office.onReady resolves to in a shared runtime. The typings leave `addin` out. */
export interface ReadyInfo {
  readonly host: Office.HostType | null;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

/** Calls the listener whenever the task pane comes into view. Excel loads the same page unseen to run cells. */
export function onPaneShown({ addin }: ReadyInfo, listener: () => void): void {
  if (addin?.visibilityMode === Office.VisibilityMode.hidden) {
    // Should Excel's event be missed, a user's first touch of the empty pane still fills it.
    for (const type of ["focus", "pointermove"]) window.addEventListener(type, listener, { once: true });
  } else listener();
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => {
      if (visibilityMode === Office.VisibilityMode.taskpane) listener();
    })
    .catch(listener);
}
