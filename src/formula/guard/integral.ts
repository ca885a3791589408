// A formula and its limits, made ready for deterministic integration: with a guard, and with derivatives if need be.
import type { Computation } from "../../numerics/computation";
import { InputError } from "../../numerics/input-error";
import { boxIntegrand, boxRegion } from "../../numerics/integrate/adaptive/region-box";
import type { Differentiable } from "../../numerics/integrate/corrected/grid-rules";
import { type BoxedIntegral, checkFiniteRegion } from "../../numerics/integrate/cubature";
import type { Integrand } from "../../numerics/integrate/integrand";
import type { Region } from "../../numerics/integrate/region";
import type { FormulaIntegrand } from "../compile";
import { differentiate } from "../derivatives";
import { programIntegrand } from "../integrand";
import type { Program } from "../program";
import { boxedProgram } from "./boxed-program";
import { type FormulaGuard, formulaGuard } from "./formula-guard";

/** Each derivative is a program several times as long, and MINTOV keeps up to 120 of them. */
const MOST_DIFFERENTIATED_STEPS = 5000;
const REMEDY = "Leave method out to integrate adaptively.";

export function* guardedIntegral(
  formula: FormulaIntegrand,
  limits: Region,
): Computation<BoxedIntegral & { readonly guard: FormulaGuard; readonly program: Program }> {
  const region = boxRegion(limits);
  const program = yield* boxedProgram(formula.program, region);
  const guard = yield* formulaGuard(program, region.box);
  return { integrand: boxIntegrand(formula, region), region, program, guard };
}

function* derivativeOf(program: Program, axes: readonly number[]): Computation<Integrand> {
  let derived = program;
  for (const axis of axes) derived = yield* differentiate(derived, axis);
  const derivative = yield* programIntegrand(derived, ["f"]);
  return {
    ...derivative,
    evaluate(points, count, values) {
      try {
        derivative.evaluate(points, count, values);
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw thrown;
        throw new InputError(
          "f",
          `has no finite derivative somewhere on the boundary, and this method needs one. ${REMEDY}`,
        );
      }
    },
  };
}

/** Refuses a formula that is not smooth over the region. */
export function* smoothIntegral(formula: FormulaIntegrand, limits: Region): Computation<BoxedIntegral<Differentiable>> {
  const { integrand, region, guard, program } = yield* guardedIntegral(formula, limits);
  checkFiniteRegion(region);
  if (program.steps.length * program.dimension > MOST_DIFFERENTIATED_STEPS)
    throw new InputError("f", `is too long to differentiate. ${REMEDY}`);
  if (yield* guard.mayBreak(region.box))
    throw new InputError("f", `has a kink or jump in the region, and this method needs a smooth formula. ${REMEDY}`);
  const made = new Map<string, Integrand>();
  function* derivative(axes: readonly number[]): Computation<Integrand> {
    const found = made.get(axes.join()) ?? (yield* derivativeOf(program, axes));
    made.set(axes.join(), found);
    return found;
  }
  return { integrand: { ...integrand, derivative }, region, guard };
}
