import { type Dispatch, type ReactElement, type SetStateAction, useMemo } from "react";
import { printCall } from "../../cells/call-text";
import { type Declaration, parametersOf } from "../../cells/declaration";
import { InputError } from "../../numerics/input-error";
import { Grid } from "../controls/tables";
import { type Entry, checkNoVariableAsCell, readEntry } from "../input/entry";
import { useServices } from "../services";
import { InsertFormula, useTarget } from "./insert-formula";
import { Preview } from "./preview";
import { RangeField } from "./range-field";

const USES_DECIMAL_COMMA = (0.5).toLocaleString().includes(",");
const MOST_FORMULA_SHOWN = 400;

type Reading = Entry & { readonly problem?: string };

function readingOf(name: string, text: string, hasVariables: boolean): Reading {
  try {
    const entry = readEntry(name, text, USES_DECIMAL_COMMA);
    if (hasVariables) checkNoVariableAsCell(name, entry);
    return entry;
  } catch (thrown) {
    if (thrown instanceof InputError) return { source: "", problem: thrown.message };
    throw thrown;
  }
}

interface Props {
  readonly declaration: Declaration;
  readonly entries: readonly string[];
  readonly onChange: Dispatch<SetStateAction<readonly string[]>>;
}

export function CallForm({ declaration, entries, onChange }: Props): ReactElement {
  const { workbook } = useServices();
  const target = useTarget();
  const parameters = useMemo(() => parametersOf(declaration), [declaration]);
  const readings = useMemo(() => {
    const hasVariables = parameters.some(({ name }) => name === "f");
    return parameters.map(({ name }, i) => readingOf(name, entries[i] ?? "", hasVariables));
  }, [parameters, entries]);
  const wanting = parameters.filter(
    ({ optional }, i) => readings[i].problem ?? (!optional && readings[i].source === ""),
  );
  const formula = printCall(
    declaration.name,
    readings.map(({ source }) => source),
  );
  const enter = (index: number, text: string): void =>
    onChange((before) => parameters.map((_, i) => (i === index ? text : (before[i] ?? ""))));

  return (
    <>
      <p className="hint">
        Type a value or paste a table.{workbook && " For cells, use the button, or begin with = as in =B2:D4."}
      </p>
      {parameters.map(({ name, help, optional }, index) => {
        const { value, problem } = readings[index];
        return (
          <div key={name} className="stack tight">
            <RangeField
              label={name}
              hint={help}
              placeholder={optional ? "Optional" : undefined}
              problem={problem}
              text={entries[index] ?? ""}
              onChange={(text) => enter(index, text)}
              onPick={(reference) => enter(index, `=${reference}`)}
            />
            {Array.isArray(value) && <Grid label={`${name}, as read`} rows={value} mostRows={6} />}
          </div>
        );
      })}
      <section className="result stack" aria-label="Preview" aria-live="polite">
        {wanting.length > 0 ? (
          <p className="hint">For a preview, complete {wanting.map(({ name }) => name).join(", ")}.</p>
        ) : (
          <>
            <code>{formula.length > MOST_FORMULA_SHOWN ? `${formula.slice(0, MOST_FORMULA_SHOWN)}…` : formula}</code>
            <Preview declaration={declaration} entries={readings} sheet={target.sheet} />
          </>
        )}
      </section>
      {workbook && (
        <InsertFormula workbook={workbook} target={target} formula={wanting.length > 0 ? undefined : formula} />
      )}
    </>
  );
}
