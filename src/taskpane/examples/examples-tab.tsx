import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Workbook } from "../../addin/workbook";
import { Notice, type NoticeProps } from "../controls/notice";
import { messageOf } from "../use-task";
import { EXAMPLE_SHEETS } from ".";
import type { ExampleSheet } from "./layout";

function ExampleCard({
  workbook,
  example,
}: {
  readonly workbook: Workbook;
  readonly example: ExampleSheet;
}): ReactElement {
  const [outcome, setOutcome] = useState<NoticeProps>();
  const [isAdding, setAdding] = useState(false);

  async function add(): Promise<void> {
    setAdding(true);
    try {
      setOutcome({ intent: "success", children: `Added the sheet "${await workbook.addSheet(example)}".` });
    } catch (thrown) {
      setOutcome({ intent: "error", title: "The sheet could not be built.", children: messageOf(thrown) });
    }
    setAdding(false);
  }

  return (
    <li>
      <div className="row spread">
        <h2>{example.name}</h2>
        <Button size="small" aria-label={`Add sheet: ${example.name}`} disabledFocusable={isAdding} onClick={add}>
          Add sheet
        </Button>
      </div>
      <p className="hint">{example.summary}</p>
      {outcome && <Notice {...outcome} />}
    </li>
  );
}

export function ExamplesTab({ workbook }: { readonly workbook: Workbook }): ReactElement {
  return (
    <>
      <p>Each example is a working model on a new sheet. Your own sheets are not touched.</p>
      <ul className="cards">
        {EXAMPLE_SHEETS.map((example) => (
          <ExampleCard key={example.name} workbook={workbook} example={example} />
        ))}
      </ul>
    </>
  );
}
