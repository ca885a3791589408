// Chooses the loops that run a program. A loop's cost is mostly its loads and stores, so constants ride along as
// plain numbers and neighbouring arithmetic is fused. No fusion changes the order of rounding.
import { type Computation, Pacer } from "../numerics/computation";
import type { Operation } from "./operations";
import { COST_OF_A_STEP, type Program, type Step } from "./program";

/** The two loops that stand for no operation, those that stand for several, and a division that watches for overflow. */
type Special = "variable" | "constant" | "affine" | "linear" | "product" | "reciprocal" | "quotient";

export interface Instruction {
  /** The step whose result it writes. */
  readonly step: number;
  readonly name: Operation | Special;
  readonly inputs: readonly number[];
  /** The numbers that ride along. For a variable, its index. */
  readonly constants: readonly number[];
}

/** (input + before)·factor + after. */
interface Affine {
  readonly input: number;
  readonly before: number;
  readonly factor: number;
  readonly after: number;
}

const NO_CONSTANTS: readonly number[] = [];

const GROWING: readonly Step["operation"][] = ["exp", "power", "gamma", "sinh", "cosh"];
const PASSING: readonly Step["operation"][] = ["add", "subtract", "multiply", "min", "max", "select", "abs", "sqrt"];

/** Whether a step could come near overflow at an ordinary point, given the same of the steps before it. */
function mayBeHuge({ operation, inputs, value }: Step, earlier: Uint8Array): boolean {
  if (operation === "constant") return Math.abs(value) > 1e100;
  if (operation === "divide") return earlier[inputs[0]] > 0;
  return GROWING.includes(operation) || (PASSING.includes(operation) && inputs.some((input) => earlier[input]));
}

function plain(input: number): Affine {
  return { input, before: 0, factor: 1, after: 0 };
}

function isArithmetic(operation: Step["operation"]): boolean {
  return operation === "add" || operation === "subtract" || operation === "multiply";
}

/** A step that is arithmetic between one input and a constant, merged with its input's form where that is exact. */
function affineForm(
  { operation, inputs }: Step,
  steps: readonly Step[],
  forms: readonly (Affine | undefined)[],
): Affine | undefined {
  if (!isArithmetic(operation)) return undefined;
  const side = steps[inputs[0]].operation === "constant" ? 0 : 1;
  const { operation: kind, value: constant } = steps[inputs[side]];
  if (kind !== "constant") return undefined;
  const inner = forms[inputs[1 - side]];
  const merges = operation === "multiply" ? inner?.before === 0 && Math.abs(inner.factor) === 1 : inner?.after === 0;
  const { input, before, factor, after } = inner && merges ? inner : plain(inputs[1 - side]);
  if (operation === "multiply") return { input, before: factor * after, factor: factor * constant, after: 0 };
  if (operation === "add") return { input, before, factor, after: constant };
  return side === 0 ? { input, before, factor: -factor, after: constant } : { input, before, factor, after: -constant };
}

function instructionFor(step: number, steps: readonly Step[], forms: readonly (Affine | undefined)[]): Instruction {
  const { operation, inputs, value } = steps[step];
  if (operation === "variable" || operation === "constant")
    return { step, name: operation, inputs, constants: [value] };
  const form = forms[step];
  if (form) return { step, name: "affine", inputs: [form.input], constants: [form.before, form.factor, form.after] };
  const first = steps[inputs[0]];
  if (operation === "divide" && first.operation === "constant") {
    const { input, before, factor, after } = forms[inputs[1]] ?? plain(inputs[1]);
    return { step, name: "reciprocal", inputs: [input], constants: [before, factor, after, first.value] };
  }
  if (!isArithmetic(operation) || !(forms[inputs[0]] || forms[inputs[1]]))
    return { step, name: operation, inputs, constants: NO_CONSTANTS };
  const left = forms[inputs[0]] ?? plain(inputs[0]);
  const right = forms[inputs[1]] ?? plain(inputs[1]);
  const sign = operation === "subtract" ? -1 : 1;
  return {
    step,
    name: operation === "multiply" ? "product" : "linear",
    inputs: [left.input, right.input],
    constants: [left.before, left.factor, left.after, right.before, sign * right.factor, sign * right.after],
  };
}

export function* instructionsOf({ steps, outputs }: Program): Computation<Instruction[]> {
  const pacer = new Pacer();
  const forms: (Affine | undefined)[] = [];
  const huge = new Uint8Array(steps.length);
  for (let step = 0; step < steps.length; step++) {
    forms.push(affineForm(steps[step], steps, forms));
    huge[step] = Number(mayBeHuge(steps[step], huge));
    if (pacer.isDue(COST_OF_A_STEP)) yield;
  }
  // Backwards, so that a step which its users have absorbed is left out.
  const needed = new Uint8Array(steps.length);
  for (const output of outputs) needed[output] = 1;
  const instructions: Instruction[] = [];
  for (let step = steps.length - 1; step >= 0; step--) {
    if (!needed[step]) continue;
    const { operation, inputs } = steps[step];
    const instruction: Instruction =
      operation === "divide" && huge[inputs[0]] && huge[inputs[1]]
        ? { step, name: "quotient", inputs, constants: NO_CONSTANTS }
        : instructionFor(step, steps, forms);
    for (const input of instruction.inputs) needed[input] = 1;
    instructions.push(instruction);
    if (pacer.isDue(COST_OF_A_STEP)) yield;
  }
  return instructions.reverse();
}
