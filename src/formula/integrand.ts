// A program as an integrand: every value is finite, or the error says where and why it is not.
import type { Computation } from "../numerics/computation";
import { type KnownIntegrand, describePoint, notFinite, pointAt } from "../numerics/integrate/known-integrand";
import { total } from "../numerics/integrate/sampled/tally";
import type { Block } from "../numerics/points/point-set";
import { createEvaluator } from "./evaluator";
import { stepBounds } from "./intervals";
import type { Scope } from "./names";
import type { Program, Step } from "./program";
import { SecondLook } from "./second-look";

const JUMPS: readonly Step["operation"][] = ["less", "equal", "select", "floor", "mod", "sign", "atan2"];
const BREAKS: readonly Step["operation"][] = [...JUMPS, "abs", "min", "max"];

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
export function* programIntegrand(
  program: Program,
  places: readonly string[],
  vectors?: Scope["vectors"],
): Computation<KnownIntegrand> {
  const { dimension, outputs, steps } = program;
  const evaluator = yield* createEvaluator(program);
  const look = new SecondLook(program);

  /** Replaces the values that are not finite only because a part overflowed. */
  function mend(points: Block, count: number, values: Block): void {
    for (let i = 0; i < count; i++) {
      if (outputs.every((_, k) => Number.isFinite(values[k][i]))) continue;
      const point = pointAt(points, i, dimension);
      look.moveTo(point);
      outputs.forEach((step, k) => {
        if (!Number.isFinite(values[k][i])) values[k][i] = look.resultOf(step).value;
        if (Number.isFinite(values[k][i])) return;
        const where = vectors ? describeVectors(point, vectors) : describePoint(point);
        throw notFinite(places[k] ?? places[0], where, look.causeOf(step));
      });
    }
  }

  return {
    dimension,
    outputs: outputs.length,
    cost: evaluator.cost,
    continuous: !steps.some(({ operation }) => JUMPS.includes(operation)),
    piecewise: steps.some(({ operation }) => BREAKS.includes(operation)),
    bounds(box) {
      const bounds = stepBounds(program, box);
      return outputs.map((output) => bounds[output]);
    },
    logSize(point) {
      look.moveTo(point);
      return Math.max(...outputs.map((output) => look.resultOf(output).log));
    },
    evaluate(points, count, values) {
      evaluator.run(points, count, values);
      for (let output = 0; output < outputs.length; output++)
        if (!Number.isFinite(total(values[output], count))) return mend(points, count, values);
    },
  };
}
