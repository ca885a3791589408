// Correlations of the form λᵢλⱼ, equal ones among them. Given the common factor the variables are independent, so a
// box probability is one integral (Dunnett and Sobel). Equal negative correlations are not of this form.
import type { Computation } from "../../computation";
import { normalInterval } from "../../special/normal";
import { integrateConditional } from "./conditioning";
import { type Interval, WHOLE_LINE, given, intersection, logMass, signed } from "./interval";
import type { Link } from "./link";
import type { LogValue } from "./log-value";

/** Variables that share their loading and limits. */
interface Group {
  readonly side: Interval;
  readonly link: Link;
  count: number;
}

function groupAlike(sides: readonly Interval[], links: readonly Link[]): Group[] {
  const compare = (a: Group, b: Group): number =>
    a.link.rho - b.link.rho ||
    a.side.lower - b.side.lower ||
    a.side.upper - b.side.upper ||
    a.side.width - b.side.width ||
    0;
  const groups: Group[] = [];
  for (const single of sides.map((side, i) => ({ side, link: links[i], count: 1 })).sort(compare)) {
    const last = groups.at(-1);
    if (last && compare(last, single) === 0) last.count++;
    else groups.push(single);
  }
  return groups;
}

/** Multiplies while the product is safely in range, since a logarithm costs more than a normal probability does. */
function logProduct(groups: readonly Group[], origin: number, offset: number): number {
  let log = 0;
  let product = 1;
  for (const { side, link, count } of groups) {
    const limits = given(side, link, origin, offset);
    const mass = count === 1 ? normalInterval(limits.lower, limits.upper, limits.width) : 0;
    if (mass > 1e-100) product *= mass;
    else log += count * logMass(limits);
    if (product <= 1e-200) {
      log += Math.log(product);
      product = 1;
    }
  }
  return log + Math.log(product);
}

export function* oneFactor(sides: readonly Interval[], links: readonly Link[], relTol: number): Computation<LogValue> {
  const all = groupAlike(sides, links);
  // A variable with no spread is the factor itself, and its limits are the integral's.
  const range = all.reduce(
    (rest, { side, link }) => (link.spread > 0 ? rest : intersection(rest, signed(side, link.rho))),
    WHOLE_LINE,
  );
  const groups = all.filter(({ link }) => link.spread > 0);
  const rounding = groups.length * Number.EPSILON;
  const result = yield* integrateConditional(
    range,
    { logAt: (origin, offset) => logProduct(groups, origin, offset), cost: 50 * groups.length },
    Math.max(relTol, rounding),
  );
  return { ...result, relativeError: result.relativeError + rounding };
}
