import type { ReactElement, ReactNode } from "react";
import { isCellError } from "../../cells/values";
import type { Estimate, Status } from "../../numerics/estimate";
import { withCommas } from "../../numerics/rules";
import { Notice } from "../controls/notice";
import { Facts, Grid } from "../controls/tables";
import type { Answer } from "./answer";
import { errorText, valueText } from "./format";

const STATUS_TEXT: Readonly<Record<Status, string>> = {
  ok: "Tolerance met",
  budget: "Tolerance not met",
  unverified: "Error bound not verified",
};

function factsOf(estimates: readonly Estimate[]): Record<string, ReactNode> {
  const distinct = (texts: string[]): string => [...new Set(texts)].join(", ");
  const most = (key: "error" | "evaluations"): number => estimates.reduce((x, next) => Math.max(x, next[key]), 0);
  const isOne = estimates.length === 1;
  return {
    ...(isOne && estimates[0].status !== "ok" && { Estimate: valueText(estimates[0].value, estimates[0].error) }),
    [isOne ? "Error" : "Largest error"]: `± ${errorText(most("error"))}`,
    Method: distinct(estimates.map(({ method }) => method)),
    [isOne ? "Evaluations" : "Most evaluations"]: withCommas(most("evaluations")),
    Status: distinct(estimates.map(({ status }) => STATUS_TEXT[status])),
  };
}

interface Props {
  readonly answer: Answer;
  readonly moreFacts?: Readonly<Record<string, ReactNode>>;
}

export function AnswerView({ answer: { rows, estimates, statedError }, moreFacts }: Props): ReactElement {
  const cells = rows.flat();
  const errors = cells.filter(isCellError);
  const [first] = cells;
  const error = estimates?.[0].value === first ? estimates[0].error : undefined;
  const count = cells.length > 1 ? ` in ${withCommas(errors.length)} of ${withCommas(cells.length)} cells` : "";
  return (
    <div className="stack">
      {cells.length > 1 && <Grid label="Result" rows={rows} />}
      {cells.length === 1 && !isCellError(first) && (
        <p className="value">{typeof first === "number" ? valueText(first, error) : first}</p>
      )}
      {errors.length > 0 && (
        <Notice intent="error" title={errors[0].code + count}>
          {errors[0].message}
        </Notice>
      )}
      {statedError && errors.length < cells.length && <p className="hint">{statedError}</p>}
      {(estimates ?? moreFacts) && <Facts facts={{ ...(estimates && factsOf(estimates)), ...moreFacts }} />}
    </div>
  );
}
