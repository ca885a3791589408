// Chooses the loops that run a program. A loop's cost is mostly its loads and stores, so constants ride along as
// plain numbers and neighbouring arithmetic is fused. No fusion changes the order of rounding.
import { type Kernel, OPERATIONS } from "./operations";
import type { Program, Step } from "./program";

export interface Instruction {
  /** The step whose result it writes. */
  readonly step: number;
  readonly inputs: readonly number[];
  /** An operation, "variable", "constant" or the kind of fused loop. */
  readonly name: string;
  /** The numbers that ride along, for a SIMD loop; `kernel` has them built in. A variable has its index and no kernel. */
  readonly constants: readonly number[];
  readonly kernel?: Kernel;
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

function termsOf({ before, factor, after }: Affine, sign = 1): number[] {
  return [before, sign * factor, sign * after];
}

function affineLoop(form: Affine): Loop {
  const constants = termsOf(form);
  const kernel: Kernel = (n, out, a) => {
    const [p, q, r] = constants;
    for (let i = 0; i < n; i++) out[i] = (a[i] + p) * q + r;
  };
  return { name: "affine", inputs: [form.input], constants, kernel, cost: 1 };
}

function linearLoop(left: Affine, right: Affine, sign: number): Loop {
  const constants = [...termsOf(left), ...termsOf(right, sign)];
  const kernel: Kernel = (n, out, a, b) => {
    const [p, q, r, s, t, u] = constants;
    for (let i = 0; i < n; i++) out[i] = (a[i] + p) * q + r + ((b[i] + s) * t + u);
  };
  return { name: "linear", inputs: [left.input, right.input], constants, kernel, cost: 1 };
}

function productLoop(left: Affine, right: Affine): Loop {
  const constants = [...termsOf(left), ...termsOf(right)];
  const kernel: Kernel = (n, out, a, b) => {
    const [p, q, r, s, t, u] = constants;
    for (let i = 0; i < n; i++) out[i] = ((a[i] + p) * q + r) * ((b[i] + s) * t + u);
  };
  return { name: "product", inputs: [left.input, right.input], constants, kernel, cost: 1 };
}

function reciprocalLoop(numerator: number, form: Affine): Loop {
  const constants = [...termsOf(form), numerator];
  const kernel: Kernel = (n, out, a) => {
    const [p, q, r, s] = constants;
    for (let i = 0; i < n; i++) out[i] = s / ((a[i] + p) * q + r);
  };
  return { name: "reciprocal", inputs: [form.input], constants, kernel, cost: 2 };
}

function constantLoop(value: number): Loop {
  return {
    name: "constant",
    inputs: [],
    constants: [value],
    kernel: (n, out) => void out.fill(value, 0, n),
    cost: 0.5,
  };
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

  function loopFor(step: number): Loop {
    const { operation, inputs, value } = steps[step];
    if (operation === "variable") return { name: operation, inputs, constants: [value], cost: 0.5 };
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
    return { name: operation, inputs, constants: [], ...OPERATIONS[operation] };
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
