// The whole estimate of a small plain box, whose sampling is quicker than TypeScript could steer it. It is the twin of
// probability/sov/choose.ts, estimate.ts and rare-failures.ts, and a test holds it to their values.
import {
  FIRST_SIZE,
  FIRST_SIZE_OF_A_TERM,
  HIDDEN_SHARE,
  MISSED_POINTS,
  NEAREST_RARE_LIMIT,
  NEARLY_CERTAIN,
  REPLICATES,
  allowedInComplement,
  complementWork,
  isComplementWorthTrying,
  unmetWeight,
  workLeft,
} from "../shared/sampling-rules";
import { Row, get, openTable, set, size, tableEnd } from "./box-table";
import { BLOCK, TOTALS } from "./columns";
import { density, scalarCdf, scalarQuantile } from "./functions";
import { Planned, planPlainBox, planned } from "./planner";
import { addLattice } from "./runs";

/** As f64: the mean weight, its error, the evaluations spent, and 1 if the weights are those of the failures. */
export const OUTCOME = memory.data(32, 8);

/** Nanoseconds. The kernel cannot pause, so it declines a box that promises the first or comes to the second. */
const MOST_WORK_FORESEEN = 2e6;
const MOST_WORK = 5e6;

let draws: usize = 0;
let vector: usize = 0;
let seed: u32 = 0;
let critical: f64 = 0;
let absTol: f64 = 0;
let relTol: f64 = 0;

function hiddenChance(limit: f64, pivot: f64, evaluations: f64): f64 {
  if (!(limit > NEAREST_RARE_LIMIT && limit < Infinity)) return 0;
  const chance = scalarCdf(-limit);
  const missed = <f64>MISSED_POINTS / evaluations;
  if (chance * HIDDEN_SHARE > missed) return 0;
  const drawn = Math.sqrt(Math.max(0, 1 - pivot * pivot));
  const share = scalarCdf(
    (scalarQuantile(missed) + (drawn * density(limit)) / chance) / Math.hypot(pivot, drawn / limit),
  );
  return share > HIDDEN_SHARE ? Math.min(missed, share * chance) : 0;
}

function unseenFailures(evaluations: f64): f64 {
  let unseen: f64 = 0;
  for (let i = 0; i < size; i++) {
    unseen += hiddenChance(get(Row.Upper, i), get(Row.DirectPivot, i), evaluations);
    unseen += hiddenChance(-get(Row.Lower, i), get(Row.DirectPivot, i), evaluations);
  }
  return unseen;
}

@unmanaged
class Attempt {
  isComplement: bool;
  /** The address of each replicate's mean weight and mean square. */
  means: usize;
  programs: usize;
  end: usize;
  terms: u32;
  cost: f64;
  bias: f64;
  ceiling: f64;
  points: u32;
  mean: f64;
  standardError: f64;
  error: f64;

  /** Plans, and takes the first two levels. False if the planner declines. */
  pilot(isComplement: bool, programs: usize, means: usize): bool {
    this.end = planPlainBox(isComplement, absTol, relTol, programs);
    if (!this.end) return false;
    this.isComplement = isComplement;
    this.means = means;
    this.programs = programs;
    this.terms = <u32>planned(Planned.Terms);
    this.cost = planned(Planned.Cost);
    this.bias = planned(Planned.Bias);
    this.ceiling = planned(Planned.Ceiling);
    this.points = 0;
    this.standardError = 0;
    for (let i = 0; i < size && !isComplement; i++) set(Row.DirectPivot, i, get(Row.Pivot, i));
    this.grow(isComplement ? FIRST_SIZE_OF_A_TERM : FIRST_SIZE);
    this.grow(2 * this.points);
    return true;
  }

  get evaluations(): f64 {
    return <f64>(this.points * REPLICATES * this.terms);
  }

  get workSpent(): f64 {
    return this.cost * <f64>(this.points * REPLICATES);
  }

  /** The error over what is allowed. */
  get excess(): f64 {
    const allowed = this.isComplement
      ? allowedInComplement(this.mean, absTol, relTol)
      : Math.max(absTol, relTol * this.mean);
    return this.error / allowed;
  }

  get workLeft(): f64 {
    return workLeft(this.workSpent, this.excess, false);
  }

  grow(points: u32): void {
    for (let replicate = 0; replicate < REPLICATES; replicate++) {
      addLattice(true, this.programs, this.terms, draws, vector, seed, replicate * this.terms, this.points, points);
      const means = this.means + 16 * replicate;
      const kept = this.points > 0 ? f64x2.mul(v128.load(means), f64x2.splat(0.5)) : f64x2.splat(0);
      v128.store(means, f64x2.add(kept, f64x2.div(v128.load(TOTALS), f64x2.splat(points))));
      v128.store(TOTALS, f64x2.splat(0));
    }
    this.points = points;
    this.judge();
  }

  private judge(): void {
    const count = <f64>REPLICATES;
    const evaluations = count * <f64>this.points;
    let mean: f64 = 0;
    let meanSquare: f64 = 0;
    let deviations: f64 = 0;
    for (let i = 0; i < REPLICATES; i++) {
      mean += load<f64>(this.means + 16 * i) / count;
      meanSquare += load<f64>(this.means + 16 * i, 8) / count;
    }
    for (let i = 0; i < REPLICATES; i++) deviations += (load<f64>(this.means + 16 * i) - mean) ** 2;
    const standardError = Math.sqrt(deviations / (count * (count - 1)));
    const hidden = this.bias + (this.isComplement ? 0 : unseenFailures(evaluations)) + 4 * f64.EPSILON;
    const unseen = unmetWeight(mean, meanSquare, this.ceiling, evaluations) + mean * hidden;
    this.mean = mean;
    this.error = critical * Math.max(standardError, this.standardError / 2) + unseen;
    this.standardError = standardError;
  }

  conclude(spentElsewhere: f64): bool {
    if (!(this.workLeft <= MOST_WORK_FORESEEN)) return false;
    while (!(this.excess <= 1)) {
      if (2 * this.workSpent > MOST_WORK) return false;
      this.grow(2 * this.points);
    }
    store<f64>(OUTCOME, this.mean);
    store<f64>(OUTCOME, this.error, 8);
    store<f64>(OUTCOME, this.evaluations + spentElsewhere, 16);
    store<f64>(OUTCOME, this.isComplement ? 1 : 0, 24);
    return true;
  }
}

const DIRECT = memory.data(offsetof<Attempt>(), 8);
const COMPLEMENT = memory.data(offsetof<Attempt>(), 8);
const MEANS = memory.data(32 * REPLICATES, 16);

function chooseAndSample(): bool {
  const direct = changetype<Attempt>(DIRECT);
  const complement = changetype<Attempt>(COMPLEMENT);
  let limits: f64 = 0;
  let failure: f64 = 0;
  for (let i = 0; i < size; i++) {
    limits += <f64>(i32(isFinite(get(Row.Lower, i))) + i32(isFinite(get(Row.Upper, i))));
    failure += scalarCdf(get(Row.Lower, i)) + scalarCdf(-get(Row.Upper, i));
  }
  if (failure < NEARLY_CERTAIN || !direct.pilot(false, draws + 4 * BLOCK * size, MEANS)) return false;
  if (!isComplementWorthTrying(direct.mean, direct.workLeft, complementWork(size, limits, true, true)))
    return direct.conclude(0);
  if (!complement.pilot(true, direct.end, MEANS + 16 * REPLICATES)) return false;
  if (direct.workLeft <= complement.workLeft) return direct.conclude(complement.evaluations);
  return complement.conclude(direct.evaluations);
}

/** Meets the tolerance and fills OUTCOME, or declines. `standardErrors` are those in the stated error. */
export function estimateSmallBox(
  table: usize,
  variables: i32,
  latticeVector: usize,
  latticeSeed: u32,
  standardErrors: f64,
  absolute: f64,
  relative: f64,
): bool {
  openTable(table, variables);
  draws = tableEnd();
  vector = latticeVector;
  seed = latticeSeed;
  critical = standardErrors;
  absTol = absolute;
  relTol = relative;
  return chooseAndSample();
}
