import { Button, Checkbox } from "@fluentui/react-components";
import { type FormEvent, type ReactElement, useEffect, useState } from "react";
import { Notice, type NoticeProps } from "../controls/notice";
import { useServices, useSettingsState } from "../services";
import { messageOf } from "../use-task";
import { type Draft, checkDraft, draftOf } from "./draft";
import { AccuracyFields, SamplingFields } from "./settings-fields";

export function SettingsTab(): ReactElement {
  const { settings: store, workbook } = useServices();
  const saved = useSettingsState();
  // Only the edits are held, so that what a co-author saves shows through the other fields.
  const [edits, setEdits] = useState<Partial<Draft>>({});
  const [overwrite, setOverwrite] = useState(false);
  const [outcome, setOutcome] = useState<NoticeProps>();
  const draft = { ...draftOf(saved.settings), ...edits };
  const { settings } = checkDraft(draft);
  const isChanged = JSON.stringify(settings) !== JSON.stringify(saved.settings);
  const canSave = settings !== undefined && (saved.status === "ok" || overwrite);

  useEffect(() => {
    store.reload().catch((thrown) => setOutcome({ intent: "error", children: messageOf(thrown) }));
  }, [store]);

  function edit(changes: Partial<Draft>): void {
    setEdits({ ...edits, ...changes });
    setOutcome(undefined);
  }

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!canSave) return;
    try {
      await store.save(settings, { overwrite });
      setEdits((latest) => (latest === edits ? {} : latest));
      setOverwrite(false);
      setOutcome({
        intent: "success",
        children: workbook ? "Saved in this workbook, which is recalculating." : "Saved in this browser.",
      });
    } catch (thrown) {
      setOutcome({ intent: "error", children: messageOf(thrown) });
    }
  }

  return (
    <form className="stack" onSubmit={save}>
      {saved.status !== "ok" && (
        <>
          <Notice intent="warning" title="The saved settings cannot be read.">
            {saved.problem} The defaults apply, and what is saved is untouched: <code>{saved.saved}</code>
          </Notice>
          <Checkbox
            label="Replace them when I save"
            checked={overwrite}
            onChange={(_, { checked }) => setOverwrite(checked === true)}
          />
        </>
      )}
      <AccuracyFields draft={draft} onChange={edit} />
      <SamplingFields draft={draft} onChange={edit} />
      <div className="actions stack">
        {outcome && <Notice {...outcome} />}
        <div className="row">
          <Button type="submit" appearance="primary" disabledFocusable={!canSave}>
            {workbook ? "Save and recalculate" : "Save"}
          </Button>
          <Button onClick={() => edit(draftOf({}))}>Reset</Button>
        </div>
        <p className="hint">{isChanged ? "Not saved yet." : "A formula's own options come before these settings."}</p>
      </div>
    </form>
  );
}
