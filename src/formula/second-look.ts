// A program at one point, for when a value there is not finite: past the range of doubles if need be, with the cause.
import { numberInMessage } from "../numerics/integrate/known-integrand";
import { applyOperation } from "./operations";
import type { Program, Step } from "./program";
import { type Wide, applyWidely, isOutOfRange, isWellInRange, widen } from "./wide-range";

const INFIX: Partial<Record<Step["operation"], string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  power: "^",
};

export class SecondLook {
  private readonly values: number[] = [];
  /** Only for the steps that are out of range. */
  private readonly wides: (Wide | undefined)[] = [];

  constructor(private readonly program: Program) {}

  moveTo(point: readonly number[]): void {
    const { values, wides } = this;
    const { steps } = this.program;
    for (let step = 0; step < steps.length; step++) {
      const { operation, inputs, value, wide } = steps[step];
      wides[step] = wide;
      if (operation === "constant" || operation === "variable") {
        values[step] = operation === "constant" ? value : point[value];
        continue;
      }
      const a = inputs[0];
      const b = inputs[1] ?? a;
      const c = inputs[2] ?? a;
      values[step] = applyOperation(operation, values[a], values[b], values[c]);
      if (isWellInRange(values[step]) && !(wides[a] ?? wides[b] ?? wides[c])) continue;
      const result = applyWidely(
        operation,
        inputs.map((input) => this.resultOf(input)),
      );
      values[step] = result.value;
      if (isOutOfRange(result)) wides[step] = result;
    }
  }

  resultOf(step: number): Wide {
    return this.wides[step] ?? widen(this.values[step]);
  }

  /** The operation that first went wrong on the way to a step, such as "SQRT(-1.5)". */
  causeOf(failed: number): string | undefined {
    const { values } = this;
    for (let step = failed; ;) {
      const { operation, inputs } = this.program.steps[step];
      const used = operation === "select" ? [inputs[0], inputs[values[inputs[0]] === 0 ? 2 : 1]] : inputs;
      step = used.find((input) => !Number.isFinite(values[input])) ?? -1;
      if (step >= 0) continue;
      if (inputs.length === 0) return undefined;
      const shown = inputs.map((input) => numberInMessage(values[input]));
      if (INFIX[operation]) return shown.join(` ${INFIX[operation]} `);
      return `${operation === "normalQuantile" ? "NORM.S.INV" : operation.toUpperCase()}(${shown.join(", ")})`;
    }
  }
}
