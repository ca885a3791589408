// Runs a program over a block of points, one tight loop an instruction, in registers that are reused.
import { type Computation, Pacer } from "../numerics/computation";
import { BLOCK_SIZE, type Block } from "../numerics/points/point-set";
import { type Instruction, instructionsOf } from "./instructions";
import { LOOPS, type Loop } from "./loops";
import { COST_OF_A_STEP, type Program } from "./program";
import { type Processor, REGISTER_VALUES, SIMD_LOOPS, sharedProcessor } from "./simd";

interface Evaluator {
  /** Rough nanoseconds a point. */
  readonly cost: number;
  /** As `Integrand.evaluate`, but values that are not finite are left for the caller to find. */
  run(points: Block, count: number, values: Block): void;
}

/** A program's instructions in flat arrays. */
interface Code {
  /** Each instruction's place in SIMD_LOOPS, −1 if it has none, or LOAD. */
  readonly loops: Int8Array;
  readonly fallbacks: readonly (Loop | undefined)[];
  /** The registers of each instruction's result and three inputs. */
  readonly operands: Int32Array;
  readonly constants: Float64Array;
  /** The register of each output. */
  readonly outputs: readonly number[];
  readonly registers: number;
}

/** An instruction that loads a variable, in place of a loop's number. */
const LOAD = -2;
/** The most that an instruction has. */
const CONSTANTS = 6;

function* encode({ steps, outputs }: Program, instructions: readonly Instruction[]): Computation<Code> {
  const lastUse = new Int32Array(steps.length);
  instructions.forEach(({ inputs }, index) => inputs.forEach((input) => (lastUse[input] = index)));
  for (const output of outputs) lastUse[output] = -1;
  const homes = new Int32Array(steps.length);
  const loops = new Int8Array(instructions.length);
  const fallbacks: (Loop | undefined)[] = [];
  const operands = new Int32Array(4 * instructions.length);
  const constants = new Float64Array(CONSTANTS * instructions.length);
  const free: number[] = [];
  let registers = 0;
  const pacer = new Pacer();
  for (let index = 0; index < instructions.length; index++) {
    const { step, name, inputs, constants: own } = instructions[index];
    inputs.forEach((input, i) => {
      if (lastUse[input] === index && inputs.indexOf(input) === i) free.push(homes[input]);
    });
    homes[step] = free.pop() ?? registers++;
    for (let i = 0; i < 4; i++) operands[4 * index + i] = homes[i === 0 ? step : (inputs[i - 1] ?? step)];
    constants.set(own, CONSTANTS * index);
    loops[index] = name === "variable" ? LOAD : SIMD_LOOPS.indexOf(name);
    fallbacks.push(name === "variable" ? undefined : LOOPS[name]);
    if (pacer.isDue(COST_OF_A_STEP)) yield;
  }
  return { loops, fallbacks, operands, constants, outputs: outputs.map((output) => homes[output]), registers };
}

function stretch(values: Float64Array, start: number, size: number): Float64Array {
  return values.length === size ? values : values.subarray(start, start + size);
}

function load({ loops, fallbacks, operands, constants, outputs, registers }: Code, processor: Processor): Evaluator {
  // A program that holds many results at once takes fewer points at a time.
  const lanes = Math.max(2, Math.min(BLOCK_SIZE, 2 * Math.floor((REGISTER_VALUES - constants.length) / registers / 2)));
  const needed = constants.length + registers * lanes;
  const { registers: memory, runLoop }: Processor =
    needed > REGISTER_VALUES ? { registers: new Float64Array(needed) } : processor;
  const views = Array.from({ length: registers }, (_, index) => memory.subarray(index * lanes, (index + 1) * lanes));
  const addresses = operands.map((register) => views[register].byteOffset);
  const constantsAt = memory.byteOffset + 8 * registers * lanes;

  // prettier-ignore
  function runStretch(points: Block, start: number, size: number): void {
    // Passed as arguments, each constant would be allocated on the heap.
    if (runLoop) memory.set(constants, registers * lanes);
    for (let i = 0, at = 0, k = 0; i < loops.length; i++, at += 4, k += CONSTANTS) {
      if (loops[i] === LOAD)
        views[operands[at]].set(stretch(points[constants[k]], start, size));
      else if (runLoop && loops[i] >= 0)
        runLoop(loops[i], 8 * size, addresses[at], addresses[at + 1], addresses[at + 2], addresses[at + 3], constantsAt + 8 * k);
      else
        fallbacks[i]?.kernel(size, views[operands[at]], views[operands[at + 1]], views[operands[at + 2]], views[operands[at + 3]], constants, k);
    }
  }

  return {
    cost: fallbacks.reduce((sum, loop) => sum + (loop?.cost ?? 0.5), outputs.length),
    run(points, count, values) {
      for (let start = 0; start < count; start += lanes) {
        const size = Math.min(lanes, count - start);
        runStretch(points, start, size);
        for (let k = 0; k < outputs.length; k++) values[k].set(stretch(views[outputs[k]], 0, size), start);
      }
    },
  };
}

export function* createEvaluator(program: Program, processor: Processor = sharedProcessor()): Computation<Evaluator> {
  return load(yield* encode(program, yield* instructionsOf(program)), processor);
}
