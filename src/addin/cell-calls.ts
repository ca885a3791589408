// Cells' calls, from Excel's asking to its answer. A recalculation can leave 100,000 waiting, so each is kept small.
import type { Settings } from "../cells/common-options";
import { CANCELLED } from "../workers/call";
import type { Caller, Engine, Run } from "../workers/engine-types";
import { forEachInTurns } from "../workers/in-turns";
import type { Outcome } from "../workers/protocol";
import { Outbox, type Parcel } from "./outbox";
import { type SettingsStore, isSame } from "./settings-store";

export interface Cell {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly label?: string;
  /** Called once, and for a quick answer before `start` returns. */
  answer(outcome: Outcome): void;
}

const CELLS_A_RESULT = 4;
/** Larger spills are not slowed any further: holding them back would only pile them up in memory. */
const MOST_WEIGHT = 25;

/** One cell's call under one version of the settings. */
class Attempt implements Caller, Parcel {
  run?: Run;
  outcome = CANCELLED;

  constructor(
    readonly cell: Cell,
    readonly settings: Settings,
    private readonly owner: CellCalls,
  ) {}

  get label(): string | undefined {
    return this.cell.label;
  }

  get weight(): number {
    const cells = "rows" in this.outcome ? this.outcome.rows.length * this.outcome.rows[0].length : 1;
    return Math.min(MOST_WEIGHT, 1 + (cells - 1) / CELLS_A_RESULT);
  }

  onOutcome(outcome: Outcome): void {
    this.outcome = outcome;
    this.owner.post(this);
  }

  deliver(): void {
    this.owner.finish(this);
  }
}

/** Runs cells under the workbook's settings. When those change, every unanswered cell starts again under the new. */
export class CellCalls {
  private readonly outbox = new Outbox();
  private readonly unanswered = new Map<Cell, Attempt>();
  private settings: Settings;

  constructor(
    private readonly engine: Engine,
    store: SettingsStore,
  ) {
    this.settings = store.state().settings;
    store.subscribe(() => this.adopt(store.state().settings));
  }

  start(cell: Cell): void {
    const { settings } = this;
    const attempt = new Attempt(cell, settings, this);
    this.unanswered.set(cell, attempt);
    attempt.run = this.engine.run({ name: cell.name, args: cell.args, settings }, attempt);
  }

  cancel(cell: Cell): void {
    if (this.abandon(cell)) cell.answer(CANCELLED);
  }

  post(attempt: Attempt): void {
    if (this.isCurrent(attempt)) this.outbox.send(attempt);
  }

  finish(attempt: Attempt): void {
    if (!this.isCurrent(attempt)) return;
    this.unanswered.delete(attempt.cell);
    attempt.cell.answer(attempt.outcome);
  }

  private isCurrent(attempt: Attempt): boolean {
    return attempt.settings === this.settings && this.unanswered.get(attempt.cell) === attempt;
  }

  private abandon(cell: Cell): boolean {
    const attempt = this.unanswered.get(cell);
    this.unanswered.delete(cell);
    attempt?.run?.cancel();
    return attempt !== undefined;
  }

  private adopt(settings: Settings): void {
    if (isSame(settings, this.settings)) return;
    this.settings = settings;
    forEachInTurns([...this.unanswered.keys()].reverse(), (cell) => this.abandon(cell) && this.start(cell));
  }
}
