import { FUNCTIONS } from "../../../src/cells/registry";
import { traceCall } from "../../../src/taskpane/explain/trace";
import { answerOf } from "../../../src/taskpane/results/answer";
import { withOptions } from "../../../src/taskpane/results/call-options";
import { expectClose } from "../../support/close";
import { neverAborted, plainEngine } from "../support";

test.each(FUNCTIONS)(
  "$name's example is answered as in a cell, with an error if it takes options",
  async ({ name, example, options }) => {
    const request = { name, args: example.args };
    const { rows, estimates } = await answerOf(plainEngine(), request, neverAborted);
    if (typeof example.result === "number") expectClose(rows[0][0], example.result, { abs: example.within });
    else expect(rows[0][0]).toBe(example.result);
    expect(estimates !== undefined).toBe(options !== undefined);
    if (!options) return;
    // A comparison of generators rewrites the options, which must leave the problem as it was.
    expect((await traceCall(plainEngine(), withOptions(request, {}), neverAborted)).estimates).toEqual(estimates);
  },
);
