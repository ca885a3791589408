// Chooses the loops that run a program. A loop's cost is mostly its loads and stores, so constants ride along as
// plain numbers and neighbouring arithmetic is fused. No fusion changes the order of rounding.
import { type Kernel, OPERATIONS } from "./operations";
import type { Program, Step } from "./program";

export interface Instruction {
  /** The step whose result it writes. */
  readonly step: number;
  readonly inputs: readonly number[];
  readonly kernel: Kernel;
  readonly cost: number;
}

/** (input + before)·factor + after. */
interface Affine {
  readonly input: number;
  readonly before: number;
  readonly factor: number;
  readonly after: number;
}

type Loop = Omit<Instruction, "step">;

function affineLoop({ input, before, factor, after }: Affine): Loop {
  const kernel: Kernel = (n, out, a) => {
    const [shift, scale, offset] = [before, factor, after];
    for (let i = 0; i < n; i++) out[i] = (a[i] + shift) * scale + offset;
  };
  return { inputs: [input], kernel, cost: 1 };
}

function linearLoop(left: Affine, right: Affine, sign: number): Loop {
  const kernel: Kernel = (n, out, a, b) => {
    const { before: p, factor: q, after: r } = left;
    const [s, t, u] = [right.before, sign * right.factor, sign * right.after];
    for (let i = 0; i < n; i++) out[i] = (a[i] + p) * q + r + ((b[i] + s) * t + u);
  };
  return { inputs: [left.input, right.input], kernel, cost: 1.5 };
}

function productLoop(left: Affine, right: Affine): Loop {
  const kernel: Kernel = (n, out, a, b) => {
    const { before: p, factor: q, after: r } = left;
    const { before: s, factor: t, after: u } = right;
    for (let i = 0; i < n; i++) out[i] = ((a[i] + p) * q + r) * ((b[i] + s) * t + u);
  };
  return { inputs: [left.input, right.input], kernel, cost: 1.5 };
}

function reciprocalLoop(numerator: number, { input, before, factor, after }: Affine): Loop {
  const kernel: Kernel = (n, out, a) => {
    const [top, shift, scale, offset] = [numerator, before, factor, after];
    for (let i = 0; i < n; i++) out[i] = top / ((a[i] + shift) * scale + offset);
  };
  return { inputs: [input], kernel, cost: 2 };
}

function constantLoop(value: number): Loop {
  return { inputs: [], kernel: (n, out) => void out.fill(value, 0, n), cost: 0.5 };
}

function plain(input: number): Affine {
  return { input, before: 0, factor: 1, after: 0 };
}

/** Each step that is arithmetic between one input and constants, in that form. */
function affineForms(steps: readonly Step[]): (Affine | undefined)[] {
  const forms: (Affine | undefined)[] = [];
  for (const { operation, inputs } of steps) {
    const side = inputs.findIndex((input) => steps[input].operation === "constant");
    if (side < 0 || (operation !== "add" && operation !== "subtract" && operation !== "multiply")) {
      forms.push(undefined);
      continue;
    }
    const [constant, input] = [steps[inputs[side]].value, inputs[1 - side]];
    const inner = forms[input] ?? plain(input);
    if (operation === "multiply") {
      const {
        input: source,
        before,
        factor,
        after,
      } = Math.abs(inner.factor) === 1 && inner.before === 0 ? inner : plain(input);
      forms.push({ input: source, before: before + factor * after, factor: factor * constant, after: 0 });
      continue;
    }
    const base = inner.after === 0 ? inner : plain(input);
    const negated = operation === "subtract" && side === 0;
    const after = operation === "subtract" && side === 1 ? -constant : constant;
    forms.push({ ...base, factor: negated ? -base.factor : base.factor, after });
  }
  return forms;
}

export function instructionsOf({ steps, outputs }: Program): Instruction[] {
  const forms = affineForms(steps);

  function loopFor(step: number): Loop | undefined {
    const { operation, inputs, value } = steps[step];
    if (operation === "variable") return undefined;
    if (operation === "constant") return constantLoop(value);
    const form = forms[step];
    if (form) return affineLoop(form);
    const [left, right] = inputs.map((input) => forms[input] ?? plain(input));
    if (operation === "divide" && steps[inputs[0]].operation === "constant")
      return reciprocalLoop(steps[inputs[0]].value, right);
    if (inputs.some((input) => forms[input])) {
      if (operation === "multiply") return productLoop(left, right);
      if (operation === "add" || operation === "subtract") return linearLoop(left, right, operation === "add" ? 1 : -1);
    }
    return { inputs, ...OPERATIONS[operation] };
  }

  // Backwards, so that a step which its users have absorbed is left out.
  const needed = new Uint8Array(steps.length);
  for (const output of outputs) needed[output] = 1;
  const instructions: Instruction[] = [];
  for (let step = steps.length - 1; step >= 0; step--) {
    const loop = needed[step] ? loopFor(step) : undefined;
    if (!loop) continue;
    for (const input of loop.inputs) needed[input] = 1;
    instructions.push({ step, ...loop });
  }
  return instructions.reverse();
}
