import type { BoxedRegion } from "../../numerics/integrate/adaptive/region-box";
import type { Limit } from "../../numerics/integrate/region";
import type { FormulaIntegrand } from "../compile";
import { type Program, ProgramBuilder } from "../program";

/** Copies a program into a builder with steps in place of its variables, and returns its outputs. */
function splice(builder: ProgramBuilder, { steps, outputs }: Program, variables: readonly number[]): number[] {
  const copies: number[] = [];
  for (const { operation, inputs, value } of steps) {
    const operands = inputs.map((input) => copies[input]);
    if (operation === "constant") copies.push(builder.constant(value));
    else if (operation === "variable") copies.push(variables[value]);
    // Intervals compare a difference with 0 more sharply than they compare its two sides.
    else if (operation === "less")
      copies.push(builder.apply("less", builder.apply("subtract", ...operands), builder.constant(0)));
    else copies.push(builder.apply(operation, ...operands));
  }
  return outputs.map((output) => copies[output]);
}

/** One program for a formula and its limits, which must be numbers or formulas: what `boxIntegrand` computes. */
export function boxedProgram(program: Program, { maps, sign }: BoxedRegion): Program {
  if (sign === 1 && !maps.some(Boolean) && !program.steps.some(({ operation }) => operation === "less")) return program;
  const builder = new ProgramBuilder();
  const variables: number[] = [];
  const stepOf = (limit: Limit): number =>
    typeof limit === "number"
      ? builder.constant(limit)
      : splice(builder, (limit as FormulaIntegrand).program, variables)[0];
  let weight = builder.constant(sign);
  maps.forEach((map, j) => {
    if (!map) return variables.push(builder.variable(j));
    const base = stepOf(map.base);
    const scale =
      map.end === undefined ? builder.constant(map.direction) : builder.apply("subtract", stepOf(map.end), base);
    if (map.end !== undefined) weight = builder.apply("multiply", weight, scale);
    variables.push(builder.apply("add", base, builder.apply("multiply", scale, builder.variable(j))));
  });
  const outputs = splice(builder, program, variables).map((output) => builder.apply("multiply", weight, output));
  return builder.finish(program.dimension, outputs);
}
