import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Workbook } from "../../addin/workbook";
import { splitSheet } from "../../cells/call-text-tokens";
import { MAX_FORMULA_LENGTH } from "../../numerics/limits";
import { Notice, type NoticeProps } from "../controls/notice";
import { useServices } from "../services";
import { messageOf } from "../use-task";
import { RangeField } from "./range-field";

/** The cell that the formula is for. It is fixed apart from the selection, which moves as arguments are picked. */
interface Target {
  readonly text: string;
  readonly sheet?: string;
  /** Absent unless the text is one cell. */
  readonly address?: string;
  type(text: string): void;
  pick(reference: string): void;
}

export function useTarget(): Target {
  const { workbook } = useServices();
  const [text, type] = useState("");
  const [pickedSheet, setPickedSheet] = useState<string>();
  function pick(reference: string): void {
    setPickedSheet(splitSheet(reference).sheet);
    type(reference.replace(/:[^!]*$/, ""));
  }
  // If a chart is selected there is no cell to offer, and the field asks for one.
  useEffect(() => void workbook?.selection().then(pick, () => type("")), [workbook]);
  const { sheet = pickedSheet, rest } = splitSheet(text.trim().replace(/^=/, ""));
  const isCell = sheet !== undefined && /^\$?[A-Z]{1,3}\$?[1-9]\d*$/i.test(rest);
  return { text, sheet, address: isCell ? rest.toUpperCase() : undefined, type, pick };
}

interface Props {
  readonly workbook: Workbook;
  readonly target: Target;
  /** Absent while the form is incomplete. */
  readonly formula?: string;
}

export function InsertFormula({ workbook, target, formula }: Props): ReactElement {
  const { sheet, address } = target;
  // Leave to replace a cell holds for that cell and that formula only.
  const attempt = JSON.stringify([sheet, address, formula]);
  const [outcome, setOutcome] = useState<NoticeProps & { readonly attempt: string }>();
  const insertButton = useRef<HTMLButtonElement>(null);

  async function insert(replace: boolean): Promise<void> {
    if (!formula || !sheet || !address) return;
    const report = (notice: NoticeProps): void => setOutcome({ ...notice, attempt });
    insertButton.current?.focus();
    try {
      if (formula.length > MAX_FORMULA_LENGTH)
        throw new Error("The formula is longer than Excel allows. Put its tables in cells and pick those.");
      if ((await workbook.insertFormula({ sheet, address }, formula, replace)) === "inserted")
        return report({ intent: "success", children: `Inserted in ${address} of ${sheet}.` });
      const actions = (
        <Button size="small" onClick={() => insert(true)}>
          Replace {address}
        </Button>
      );
      report({
        intent: "warning",
        children: `${address} of ${sheet} is not empty. Replace it, or choose another cell.`,
        actions,
      });
    } catch (thrown) {
      report({ intent: "error", title: "Not inserted.", children: messageOf(thrown) });
    }
  }

  return (
    <>
      <RangeField
        label="Destination"
        text={target.text}
        problem={address || !target.text ? undefined : "Give one cell, such as Sheet1!E2."}
        onChange={target.type}
        onPick={target.pick}
      />
      <div className="row">
        <Button
          ref={insertButton}
          appearance="primary"
          disabledFocusable={!formula || !address}
          onClick={() => insert(false)}
        >
          Insert formula
        </Button>
      </div>
      {outcome?.attempt === attempt && <Notice {...outcome} />}
    </>
  );
}
