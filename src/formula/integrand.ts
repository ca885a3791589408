// A program as an integrand: every value is finite, or the error says where and why it is not.
import {
  type KnownIntegrand,
  describePoint,
  notFinite,
  pointAt,
  shortNumber,
} from "../numerics/integrate/known-integrand";
import { total } from "../numerics/integrate/qmc/tally";
import { createEvaluator } from "./evaluator";
import { stepBounds } from "./intervals";
import type { Scope } from "./names";
import type { Program, Step } from "./program";
import { evaluateWidely } from "./wide-range";

const INFIX: Partial<Record<Step["operation"], string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  power: "^",
};
const JUMPS: readonly Step["operation"][] = ["less", "equal", "select", "floor", "mod", "sign", "atan2"];

/** The operation that first went wrong on the way to a step, such as "SQRT(-1.5)". */
function causeOf({ steps }: Program, results: readonly number[], failed: number): string | undefined {
  for (let step = failed; ;) {
    const { operation, inputs } = steps[step];
    const used = operation === "select" ? [inputs[0], inputs[results[inputs[0]] === 0 ? 2 : 1]] : inputs;
    step = used.find((input) => !Number.isFinite(results[input])) ?? -1;
    if (step >= 0) continue;
    if (inputs.length === 0) return undefined;
    const shown = inputs.map((input) => shortNumber(results[input]));
    if (INFIX[operation]) return shown.join(` ${INFIX[operation]} `);
    return `${operation === "normalQuantile" ? "NORM.S.INV" : operation.toUpperCase()}(${shown.join(", ")})`;
  }
}

function describeVectors(point: readonly number[], vectors: NonNullable<Scope["vectors"]>): string {
  // Several names may stand for the same coordinates.
  const distinct = new Map([...vectors].map((entry) => [entry[1].join(), entry]));
  const shown = [...distinct.values()].slice(0, 3);
  return shown
    .map(([name, indices]) =>
      describePoint(
        indices.map((index) => point[index]),
        name,
      ),
    )
    .join(", ");
}

/** `places` names each output in errors. */
export function programIntegrand(
  program: Program,
  places: readonly string[],
  vectors?: Scope["vectors"],
): KnownIntegrand {
  const { dimension, outputs, steps } = program;
  const evaluator = createEvaluator(program);

  function secondLook(point: readonly number[], output: number): number {
    const results = evaluateWidely(program, point).map(({ value }) => value);
    const value = results[outputs[output]];
    if (Number.isFinite(value)) return value;
    const where = vectors ? describeVectors(point, vectors) : describePoint(point);
    throw notFinite(places[output] ?? places[0], where, causeOf(program, results, outputs[output]));
  }

  return {
    dimension,
    outputs: outputs.length,
    cost: evaluator.cost,
    continuous: !steps.some(({ operation }) => JUMPS.includes(operation)),
    bounds(box) {
      const bounds = stepBounds(program, box);
      return outputs.map((output) => bounds[output]);
    },
    logSize(point) {
      const results = evaluateWidely(program, point);
      return Math.max(...outputs.map((output) => results[output].log));
    },
    evaluate(points, count, values) {
      evaluator.run(points, count, values);
      for (let output = 0; output < outputs.length; output++) {
        const column = values[output];
        if (Number.isFinite(total(column, count))) continue;
        for (let i = 0; i < count; i++)
          if (!Number.isFinite(column[i])) column[i] = secondLook(pointAt(points, i, dimension), output);
      }
    },
  };
}
