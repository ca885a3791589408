// One function: its help, its example and the form that builds a call of it.
import { Button, Link } from "@fluentui/react-components";
import { ArrowLeftRegular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { printCall, printLiteral } from "../../cells/call-text";
import { COMMON_OPTIONS } from "../../cells/common-options";
import type { Declaration } from "../../cells/declaration";
import { Facts } from "../controls/tables";
import { entryText } from "../input/entry";
import { shortNumber } from "../results/format";
import { CallForm } from "./call-form";

function Help({ declaration: { name, details, options } }: { readonly declaration: Declaration }): ReactElement {
  const helps = Object.entries({ ...options, ...COMMON_OPTIONS, ...options }).map(([key, { help, words }]) => [
    key,
    words ? `${help} (${words.join(", ")})` : help,
  ]);
  return (
    <details>
      <summary>{options ? "Details and options" : "Details"}</summary>
      <div className="stack">
        {details?.split(/\n\s*\n/).map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        {options && <Facts facts={Object.fromEntries(helps)} />}
        <Link href={`help/${name}.html`} target="_blank">
          Open the reference page
        </Link>
      </div>
    </details>
  );
}

interface Props {
  readonly declaration: Declaration;
  onBack(): void;
}

export function FunctionPage({ declaration, onBack }: Props): ReactElement {
  const { name, summary, example } = declaration;
  const [entries, setEntries] = useState<readonly string[]>([]);
  return (
    <>
      <div className="row">
        <Button
          appearance="subtle"
          size="small"
          icon={<ArrowLeftRegular />}
          aria-label="All functions"
          onClick={onBack}
          autoFocus
        />
        <h2 className="title">{name}</h2>
      </div>
      <p>{summary}</p>
      <Help declaration={declaration} />
      <div className="example">
        <code>{printCall(name, example.args.map(printLiteral))}</code>
        <div className="row spread">
          <span className="hint">
            gives {typeof example.result === "number" ? shortNumber(example.result, 5) : example.result}
          </span>
          <Button size="small" onClick={() => setEntries(example.args.map(entryText))}>
            Use this example
          </Button>
        </div>
      </div>
      <CallForm declaration={declaration} entries={entries} onChange={setEntries} />
    </>
  );
}
