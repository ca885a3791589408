import type { SettingsStorage } from "./settings-store";

const KEY = "orthant.settings";

/** Keeps the settings in the workbook. Call it after Office.onReady. */
export function excelStorage(): SettingsStorage {
  const saved = (): Office.Settings => Office.context.document.settings;
  const read = (): unknown => saved().get(KEY) ?? null;
  const restore = (value: unknown): void => (value === null ? saved().remove(KEY) : saved().set(KEY, value));

  const settled = (begin: (callback: (result: Office.AsyncResult<unknown>) => void) => void): Promise<void> =>
    new Promise((resolve, reject) =>
      begin(({ status, error }) =>
        status === Office.AsyncResultStatus.Failed ? reject(new Error(error.message)) : resolve(),
      ),
    );

  return {
    read,
    async refresh() {
      const before = read();
      await settled((callback) => saved().refreshAsync(callback)).catch(() => undefined);
      // A refresh has been seen to come back empty (office-js issue 594), and Orthant never removes its settings.
      if (read() === null) restore(before);
    },
    async write(text) {
      const before = read();
      saved().set(KEY, text);
      await settled((callback) => saved().saveAsync(callback)).catch((failure) => {
        restore(before);
        throw failure;
      });
    },
    // Settings are no formula's input, so only a full calculation reaches the cells that used them.
    recalculate: () =>
      Excel.run(async (context) => {
        context.workbook.application.calculate(Excel.CalculationType.full);
        await context.sync();
      }),
  };
}

/** Only Excel on the web reports a co-author's save. */
export function onCoauthorSave(listener: () => void): void {
  Office.context.document.settings.addHandlerAsync?.(Office.EventType.SettingsChanged, listener);
}
