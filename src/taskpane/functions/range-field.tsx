import { Button, Field, Textarea } from "@fluentui/react-components";
import { TableCursorRegular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { useServices } from "../services";
import { messageOf } from "../use-task";

const MOST_LINES = 6;

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly problem?: string;
  readonly text: string;
  onChange(text: string): void;
  /** Given the selected range's reference. */
  onPick(reference: string): void;
}

/** A box to type or paste in, with a button that takes Excel's selection. */
export function RangeField({ label, hint, placeholder, problem, text, onChange, onPick }: Props): ReactElement {
  const { workbook } = useServices();
  const [refusal, setRefusal] = useState<string>();
  return (
    <Field label={label} hint={hint} validationMessage={refusal ?? problem}>
      <div className="range-field">
        <Textarea
          className="code-box"
          value={text}
          placeholder={placeholder}
          rows={text.split("\n", MOST_LINES).length}
          spellCheck={false}
          onChange={(_, { value }) => {
            setRefusal(undefined);
            onChange(value);
          }}
        />
        {workbook && (
          <Button
            icon={<TableCursorRegular />}
            title="Use the selected cells"
            aria-label={`Use the selected cells for ${label}`}
            onClick={() => {
              setRefusal(undefined);
              workbook
                .selection()
                .then(onPick, (thrown) => setRefusal(`Select one block of cells. ${messageOf(thrown)}`));
            }}
          />
        )}
      </div>
    </Field>
  );
}
