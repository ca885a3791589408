// Runs a program over a block of points, one tight loop an instruction, in registers that are reused.
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";
import { type Instruction, instructionsOf } from "./instructions";
import type { Program } from "./program";

/** 16 MB. A program that holds many results at once takes fewer points at a time. */
const MOST_REGISTER_VALUES = 2 ** 21;

export interface Evaluator {
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** As `Integrand.evaluate`, but values that are not finite are left for the caller to find. */
  run(points: Block, count: number, values: Block): void;
}

interface Allocation {
  /** Each instruction's result and three inputs, as slots. The first slots are the variables. */
  readonly operands: Int32Array;
  readonly outputs: readonly number[];
  readonly registers: number;
}

function allocate({ dimension, steps, outputs }: Program, instructions: readonly Instruction[]): Allocation {
  const lastUse = new Int32Array(steps.length);
  instructions.forEach(({ inputs }, index) => inputs.forEach((input) => (lastUse[input] = index)));
  for (const output of outputs) lastUse[output] = -1;
  const slots = Int32Array.from(steps, ({ operation, value }) => (operation === "variable" ? value : -1));
  const operands = new Int32Array(4 * instructions.length);
  const free: number[] = [];
  let registers = 0;
  instructions.forEach(({ step, inputs }, index) => {
    inputs.forEach((input, i) => {
      if (lastUse[input] === index && slots[input] >= dimension && inputs.indexOf(input) === i) free.push(slots[input]);
    });
    slots[step] = free.pop() ?? dimension + registers++;
    for (let i = 0; i < 4; i++) operands[4 * index + i] = slots[i === 0 ? step : (inputs[i - 1] ?? step)];
  });
  return { operands, outputs: outputs.map((output) => slots[output]), registers };
}

export function createEvaluator(program: Program): Evaluator {
  const { dimension, steps } = program;
  const instructions = instructionsOf(program);
  const kernels = instructions.map(({ kernel }) => kernel);
  const { operands, outputs, registers } = allocate(program, instructions);
  const variables = steps.filter(({ operation }) => operation === "variable").map(({ value }) => value);
  const lanes = Math.max(1, Math.min(BLOCK_SIZE, Math.floor(MOST_REGISTER_VALUES / registers)));
  const memory = new Float64Array(registers * lanes);
  const slots: Float64Array[] = Array.from({ length: dimension + registers }, (_, slot) =>
    slot < dimension ? memory : memory.subarray((slot - dimension) * lanes, (slot - dimension + 1) * lanes),
  );

  return {
    cost: instructions.reduce((sum, { cost }) => sum + cost, outputs.length),
    run(points, count, values) {
      for (let start = 0; start < count; start += lanes) {
        const size = Math.min(lanes, count - start);
        for (const variable of variables)
          slots[variable] = start === 0 ? points[variable] : points[variable].subarray(start);
        for (let i = 0, at = 0; i < kernels.length; i++, at += 4)
          kernels[i](
            size,
            slots[operands[at]],
            slots[operands[at + 1]],
            slots[operands[at + 2]],
            slots[operands[at + 3]],
          );
        for (let k = 0; k < outputs.length; k++) {
          const result = slots[outputs[k]];
          values[k].set(result.length === size ? result : result.subarray(0, size), start);
        }
      }
    },
  };
}
