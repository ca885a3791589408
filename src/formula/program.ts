// A formula with its vectors written out: a list of scalar steps, each using only steps before it.
import { type Computation, Pacer } from "../numerics/computation";
import { OPERATIONS, type Operation, applyOperation } from "./operations";
import { type Wide, applyWidely, isOutOfRange, isWellInRange, widen } from "./wide-range";

export interface Step {
  readonly operation: Operation | "constant" | "variable";
  /** The steps whose results it takes. */
  readonly inputs: readonly number[];
  /** A constant's value, or a variable's index from 0. */
  readonly value: number;
  /** A constant that is beyond the range of doubles, whose `value` has overflowed or underflowed. */
  readonly wide?: Wide;
}

export interface Program {
  readonly dimension: number;
  readonly steps: readonly Step[];
  /** The step that gives each result. */
  readonly outputs: readonly number[];
}

/** A count of the operations asked for, folded and repeated ones included. Builders that share one share a limit. */
export interface Work {
  operations: number;
}

/** Rough nanoseconds for any stage of compiling to deal with one step, before the engine has warmed to it. */
export const COST_OF_A_STEP = 500;

const NO_INPUTS: readonly number[] = [];
const CODES = new Map(Object.keys(OPERATIONS).map((operation, code) => [operation, code]));
/** Up to here, repeated squaring is much faster than a general power and loses only a few bits. */
const LARGEST_UNROLLED_POWER = 32;

function mix(hash: number, input: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + input) | 0;
}

const hasComplement = (operation: Step["operation"]): boolean => operation === "normalCdf" || operation === "erf";

/** Builds a program. It folds constants and gives a repeated step the number of the first. */
export class ProgramBuilder {
  private readonly steps: Step[] = [];
  private readonly constants = new Map<number, number>();
  private readonly variables = new Map<number, number>();
  private readonly byHash = new Map<number, number>();
  /** How each constant probability near 1 was folded. */
  private readonly origins = new Map<number, Pick<Step, "operation" | "inputs">>();

  constructor(readonly work: Work = { operations: 0 }) {}

  constant(value: number): number {
    return this.leaf(this.constants, "constant", value + 0);
  }

  variable(index: number): number {
    return this.leaf(this.variables, "variable", index);
  }

  /** A constant step of another program. */
  copyConstant({ value, wide }: Step): number {
    return wide ? this.wideConstant(wide) : this.constant(value);
  }

  /** A step's value, if it is constant. */
  valueOf(step: number): number | undefined {
    const { operation, value } = this.steps[step];
    return operation === "constant" ? value : undefined;
  }

  isComparison(step: number): boolean {
    const { operation } = this.steps[step];
    return operation === "less" || operation === "equal";
  }

  apply(operation: Operation, ...inputs: number[]): number {
    this.work.operations++;
    return this.make(operation, inputs);
  }

  private make(operation: Operation, inputs: number[]): number {
    const left = this.valueOf(inputs[0]);
    const right = inputs.length > 1 ? this.valueOf(inputs[1]) : 0;
    const isWide = (this.steps[inputs[0]].wide ?? this.steps[inputs[1] ?? inputs[0]].wide) !== undefined;
    if (left !== undefined && right !== undefined && operation !== "select") {
      const value = applyOperation(operation, left, right);
      const tail = operation === "subtract" && left === 1 ? this.complement(inputs[1]) : undefined;
      if (tail !== undefined) return tail;
      if (hasComplement(operation) && value > 0.5) return this.likelyConstant(operation, inputs[0], value);
      return isWellInRange(value) && !isWide ? this.constant(value) : this.foldWidely(operation, inputs);
    }
    return this.shortcut(operation, inputs, left, right) ?? this.intern(operation, inputs);
  }

  /** Keeps only what the outputs need, each step just before its first use, so that few results are held at once. */
  *finish(dimension: number, outputs: readonly number[]): Computation<Program> {
    const pacer = new Pacer();
    const places = new Int32Array(this.steps.length).fill(-1);
    const steps: Step[] = [];
    const pending = [...outputs].reverse();
    while (pending.length > 0) {
      const step = pending[pending.length - 1];
      const { operation, inputs, value, wide } = this.steps[step];
      const missing = inputs.find((input) => places[input] < 0);
      if (missing !== undefined) {
        pending.push(missing);
        continue;
      }
      pending.pop();
      if (places[step] >= 0) continue;
      places[step] = steps.push({ operation, inputs: inputs.map((i) => places[i]), value, wide }) - 1;
      if (pacer.isDue(COST_OF_A_STEP)) yield;
    }
    return { dimension, steps, outputs: outputs.map((output) => places[output]) };
  }

  private add(operation: Step["operation"], inputs: readonly number[], value: number, wide?: Wide): number {
    return this.steps.push({ operation, inputs, value, wide }) - 1;
  }

  private leaf(known: Map<number, number>, operation: Step["operation"], value: number): number {
    let step = known.get(value);
    if (step === undefined) known.set(value, (step = this.add(operation, NO_INPUTS, value)));
    return step;
  }

  private wideConstant(wide: Wide): number {
    return this.add("constant", NO_INPUTS, wide.value, wide);
  }

  /** A step apart from other constants of its value, since 1 less it is not theirs. */
  private likelyConstant(operation: Operation, input: number, value: number): number {
    const step = this.add("constant", NO_INPUTS, value);
    this.origins.set(step, { operation, inputs: [input] });
    return step;
  }

  private foldWidely(operation: Operation, inputs: readonly number[]): number {
    const result = applyWidely(
      operation,
      inputs.map((input) => this.steps[input].wide ?? widen(this.steps[input].value)),
    );
    return isOutOfRange(result) ? this.wideConstant(result) : this.constant(result.value);
  }

  /** Identities that hold for NaN too; 0·a = 0 is not one. */
  private shortcut(operation: Operation, inputs: number[], left?: number, right?: number): number | undefined {
    const [a, b, c] = inputs;
    switch (operation) {
      case "add":
        return left === 0 ? b : right === 0 ? a : undefined;
      case "multiply":
        return left === 1 ? b : right === 1 ? a : undefined;
      case "subtract":
        return right === 0 ? a : left === 1 ? this.complement(b) : undefined;
      case "divide":
        return right === 1 ? a : undefined;
      case "power":
        return right === undefined ? undefined : this.simplePower(a, right);
      case "select":
        return left === undefined ? undefined : left === 0 ? c : Number.isNaN(left) ? a : b;
      default:
        return undefined;
    }
  }

  /** 1 less a probability, without the cancellation that would leave nothing of a tail. */
  private complement(step: number): number | undefined {
    const { operation, inputs } = this.origins.get(step) ?? this.steps[step];
    if (!hasComplement(operation)) return undefined;
    return operation === "erf"
      ? this.make("erfc", [inputs[0]])
      : this.make("normalCdf", [this.make("multiply", [inputs[0], this.constant(-1)])]);
  }

  private simplePower(base: number, exponent: number): number | undefined {
    if (exponent === 0 || Math.abs(exponent) > LARGEST_UNROLLED_POWER || !Number.isInteger(2 * exponent))
      return undefined;
    return exponent > 0
      ? this.unrolledPower(base, exponent)
      : this.apply("divide", this.constant(1), this.unrolledPower(base, -exponent));
  }

  private unrolledPower(base: number, exponent: number): number {
    if (exponent <= 1) return exponent === 1 ? base : this.apply("sqrt", base);
    const odd = exponent % 1 || exponent % 2;
    if (odd > 0) return this.apply("multiply", this.unrolledPower(base, exponent - odd), this.unrolledPower(base, odd));
    const root = this.unrolledPower(base, exponent / 2);
    return this.apply("multiply", root, root);
  }

  /** Two different steps with one hash are both kept, which costs only the sharing of the first. */
  private intern(operation: Operation, inputs: number[]): number {
    const hash = inputs.reduce(mix, (CODES.get(operation) ?? 0) + 1) & 0x3fffffff;
    const found = this.byHash.get(hash) ?? -1;
    const twin: Step | undefined = found < 0 ? undefined : this.steps[found];
    if (twin?.operation === operation && twin.inputs.every((input, i) => input === inputs[i])) return found;
    this.byHash.set(hash, this.steps.length);
    return this.add(operation, inputs, 0);
  }
}
