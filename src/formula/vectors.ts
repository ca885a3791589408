// Arithmetic on vectors of steps, with the checks on their lengths.
import { withCommas } from "../numerics/rules";
import { FormulaFault } from "./fault";
import type { Operation } from "./operations";
import type { ProgramBuilder } from "./program";

/** The steps that give a vector's elements. A number is a vector of one. */
export type Value = readonly number[];

/** Bounds the time and memory of compiling: a short formula on long vectors can stand for millions of steps. */
const MAX_FORMULA_OPERATIONS = 100_000;

/** Builds the steps of one operator or function call, and blames its place in the text for any fault. */
export class Site {
  constructor(
    readonly builder: ProgramBuilder,
    private readonly at: number,
  ) {}

  fail(problem: string): never {
    throw new FormulaFault(this.at, problem);
  }

  /** Counts work that is about to be done. */
  reserve(operations: number): void {
    if (this.builder.work.operations + operations <= MAX_FORMULA_OPERATIONS) return;
    this.fail(
      `with its vectors written out, the formula has over ${withCommas(MAX_FORMULA_OPERATIONS)} operations. Shorten the vectors, or name repeated parts with LET.`,
    );
  }

  number(value: number): Value {
    return [this.builder.constant(value)];
  }

  /** The length that vectors have in common. A single number goes with any. */
  private lengthOf(values: readonly Value[]): number {
    const length = values.reduce((longest, value) => Math.max(longest, value.length), 1);
    const odd = values.find((value) => value.length !== 1 && value.length !== length);
    if (odd) this.fail(`vectors of ${odd.length} and ${length} values cannot be combined. Give them one length.`);
    return length;
  }

  /** Element by element. */
  apply(operation: Operation, ...operands: (Value | number)[]): Value {
    const values = operands.map((operand) => (typeof operand === "number" ? this.number(operand) : operand));
    const length = this.lengthOf(values);
    this.reserve(length);
    const steps = new Array<number>(length);
    const inputs = values.map(([step]) => step);
    for (let i = 0; i < length; i++) {
      for (let k = 0; k < values.length; k++) if (values[k].length > 1) inputs[k] = values[k][i];
      steps[i] = this.builder.apply(operation, ...inputs);
      // A power is written out as several operations.
      if (operation === "power") this.reserve(0);
    }
    return steps;
  }

  /** Vectors end to end. */
  join(values: readonly Value[]): Value {
    const length = values.reduce((sum, value) => sum + value.length, 0);
    this.reserve(length);
    return ([] as Value).concat(...values);
  }

  /** The first element, the first two combined, the first three… */
  running(operation: Operation, value: Value): Value {
    this.reserve(value.length);
    let total = value[0];
    return value.map((step, i) => (i === 0 ? total : (total = this.builder.apply(operation, total, step))));
  }

  /** Every element of every vector, combined into one number. */
  total(operation: Operation, values: readonly Value[]): Value {
    return this.running(operation, this.join(values)).slice(-1);
  }

  not(value: Value): Value {
    // Arithmetic, unlike a second comparison, fuses with its neighbours.
    const areTruths = value.every((step) => this.builder.isComparison(step));
    return areTruths ? this.apply("subtract", 1, value) : this.apply("equal", value, 0);
  }

  /** A single number that is known before any point is. */
  fixed(value: Value, what: string): number {
    const known = value.length === 1 ? this.builder.valueOf(value[0]) : undefined;
    return known ?? this.fail(`${what} must be one number that does not depend on the variables.`);
  }
}
