import { type Computation, Pacer } from "../../numerics/computation";
import type { BoxedRegion } from "../../numerics/integrate/adaptive/region-box";
import type { Limit } from "../../numerics/integrate/region";
import type { FormulaIntegrand } from "../compile";
import { COST_OF_A_STEP, type Program, ProgramBuilder } from "../program";

/** Copies a program into a builder with steps in place of its variables, and returns its outputs. */
function* splice(
  builder: ProgramBuilder,
  { steps, outputs }: Program,
  variables: readonly number[],
): Computation<number[]> {
  const pacer = new Pacer();
  const copies: number[] = [];
  for (const step of steps) {
    const { operation, inputs, value } = step;
    const operands = inputs.map((input) => copies[input]);
    if (operation === "constant") copies.push(builder.copyConstant(step));
    else if (operation === "variable") copies.push(variables[value]);
    // Intervals compare a difference with 0 more sharply than they compare its two sides.
    else if (operation === "less")
      copies.push(builder.apply("less", builder.apply("subtract", ...operands), builder.constant(0)));
    else copies.push(builder.apply(operation, ...operands));
    if (pacer.isDue(COST_OF_A_STEP)) yield;
  }
  return outputs.map((output) => copies[output]);
}

/** One program for a formula and its limits, which must be numbers or formulas: what `boxIntegrand` computes. */
export function* boxedProgram(program: Program, { maps, sign }: BoxedRegion): Computation<Program> {
  if (sign === 1 && !maps.some(Boolean) && !program.steps.some(({ operation }) => operation === "less")) return program;
  const builder = new ProgramBuilder();
  const variables: number[] = [];
  function* stepOf(limit: Limit): Computation<number> {
    if (typeof limit === "number") return builder.constant(limit);
    return (yield* splice(builder, (limit as FormulaIntegrand).program, variables))[0];
  }
  let weight = builder.constant(sign);
  for (const [j, map] of maps.entries()) {
    if (!map) {
      variables.push(builder.variable(j));
      continue;
    }
    const base = yield* stepOf(map.base);
    const scale =
      map.end === undefined ? builder.constant(map.direction) : builder.apply("subtract", yield* stepOf(map.end), base);
    if (map.end !== undefined) weight = builder.apply("multiply", weight, scale);
    variables.push(builder.apply("add", base, builder.apply("multiply", scale, builder.variable(j))));
  }
  const outputs = (yield* splice(builder, program, variables)).map((step) => builder.apply("multiply", weight, step));
  return yield* builder.finish(program.dimension, outputs);
}
