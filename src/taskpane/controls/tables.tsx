import { Fragment, type ReactElement, type ReactNode } from "react";
import { isCellError } from "../../cells/values";
import { withCommas } from "../../numerics/rules";
import { shortNumber } from "../results/format";

const MOST_ROWS = 12;
const MOST_COLUMNS = 8;

export function Facts({ facts }: { readonly facts: Readonly<Record<string, ReactNode>> }): ReactElement {
  return (
    <dl className="facts">
      {Object.entries(facts).map(([term, value]) => (
        <Fragment key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

function textOf(cell: unknown): string {
  if (isCellError(cell)) return cell.code;
  return typeof cell === "number" ? shortNumber(cell) : String(cell ?? "");
}

interface GridProps {
  readonly label: string;
  readonly rows: readonly (readonly unknown[])[];
  readonly headings?: readonly string[];
  readonly mostRows?: number;
}

/** Cells as a sheet would show them, or the top left corner of many. */
export function Grid({ label, rows, headings, mostRows = MOST_ROWS }: GridProps): ReactElement {
  const isCut = rows.length > mostRows || rows[0].length > MOST_COLUMNS;
  return (
    <div>
      <div className="grid" role="group" aria-label={label} tabIndex={0}>
        <table>
          {headings && (
            <thead>
              <tr>
                {headings.map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.slice(0, mostRows).map((row, i) => (
              <tr key={i}>
                {row.slice(0, MOST_COLUMNS).map((cell, j) => (
                  <td key={j} className={typeof cell === "number" ? "number" : undefined}>
                    {textOf(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isCut && (
        <p className="hint">
          The first part of {withCommas(rows.length)} rows by {withCommas(rows[0].length)} columns.
        </p>
      )}
    </div>
  );
}
