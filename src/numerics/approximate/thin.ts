// Drops the knots that a piecewise line does not need. The cone bound is safe by a factor of hundreds, so most can go.
import { type Computation, Pacer } from "../computation";

export interface PiecewiseLine {
  readonly knots: Float64Array;
  /** `values[k][i]` is output k at knot i. */
  readonly values: readonly Float64Array[];
}

/** The slopes with which a line from one knot passes within `slack` of the later ones seen so far. */
class Corridor {
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private from = 0;

  constructor(
    private readonly line: PiecewiseLine,
    private readonly slack: readonly number[],
  ) {
    this.least = new Float64Array(slack.length).fill(-Infinity);
    this.most = new Float64Array(slack.length).fill(Infinity);
  }

  restart(from: number): void {
    this.from = from;
    this.least.fill(-Infinity);
    this.most.fill(Infinity);
  }

  /** Whether the chord to this knot serves all before it. Knots must be offered in order. */
  reaches(to: number): boolean {
    const { knots, values } = this.line;
    const run = knots[to] - knots[this.from];
    let serves = true;
    for (let k = 0; k < values.length; k++) {
      const rise = values[k][to] - values[k][this.from];
      serves &&= rise / run >= this.least[k] && rise / run <= this.most[k] && Number.isFinite(rise / run);
      this.least[k] = Math.max(this.least[k], (rise - this.slack[k]) / run);
      this.most[k] = Math.min(this.most[k], (rise + this.slack[k]) / run);
    }
    return serves;
  }
}

function keep({ knots, values }: PiecewiseLine, kept: readonly number[]): PiecewiseLine {
  const pick = (from: Float64Array): Float64Array => {
    const picked = new Float64Array(kept.length);
    for (let i = 0; i < kept.length; i++) picked[i] = from[kept[i]];
    return picked;
  };
  return { knots: pick(knots), values: values.map(pick) };
}

/** A line within `slack[k]` of each output, each of its chords as long as it can be. */
export function* thin(line: PiecewiseLine, slack: readonly number[]): Computation<PiecewiseLine> {
  const corridor = new Corridor(line, slack);
  const kept = [0];
  const pacer = new Pacer();
  for (let to = 1; to < line.knots.length; to++) {
    if (!corridor.reaches(to) && to - 1 > kept[kept.length - 1]) {
      kept.push(to - 1);
      corridor.restart(to - 1);
      corridor.reaches(to);
    }
    if (pacer.isDue(30 * slack.length)) yield;
  }
  return keep(line, [...kept, line.knots.length - 1]);
}

/** The same for evenly spaced knots that must stay so: it keeps one in every few. */
export function* thinEvenly(line: PiecewiseLine, slack: readonly number[]): Computation<PiecewiseLine> {
  const corridor = new Corridor(line, slack);
  const steps = line.knots.length - 1;
  const pacer = new Pacer();
  for (let stride = steps; stride > 1; stride--) {
    if (pacer.isDue(5)) yield;
    let serves = steps % stride === 0;
    for (let to = 1; serves && to <= steps; to++) {
      if (to % stride === 1) corridor.restart(to - 1);
      serves = corridor.reaches(to) || to % stride !== 0;
      if (pacer.isDue(30 * slack.length)) yield;
    }
    if (serves)
      return keep(
        line,
        Array.from({ length: steps / stride + 1 }, (_, i) => i * stride),
      );
  }
  return line;
}
