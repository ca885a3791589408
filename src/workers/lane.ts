import type { Job, Replica } from "./job";
import type { Thread } from "./pool";

/** The replicas that one thread holds, and whose turn it is. */
export class Lane {
  /** The oldest first. */
  readonly replicas: Replica[] = [];
  /** The one that a report is awaited for. */
  active?: Replica;
  /** The jobs of the bundle that a report is awaited for. */
  bundle: readonly Job[] = [];
  /** How many jobs in a row have proved quick. */
  quickStreak = 0;
  /** How many more milliseconds the oldest has had than the newcomers, which together get half the time. */
  private lead = 0;

  constructor(readonly thread: Thread) {}

  /** The least that any job which depends on this thread has run; Infinity if none does. */
  get youngestAge(): number {
    return Math.min(...this.replicas.filter(({ isSpare }) => !isSpare).map(({ milliseconds }) => milliseconds));
  }

  orderBundle(jobs: readonly Job[]): void {
    this.bundle = jobs;
    this.thread.send({ do: "bundle", texts: jobs.map(({ text }) => text) });
  }

  orderSlice(): void {
    const ready = this.replicas.filter(({ hasStep }) => hasStep);
    if (ready.length < 2) this.lead = 0;
    this.active = this.lead < 0 ? ready[0] : ready.at(-1);
    if (this.active) this.thread.send({ replica: this.active.id, ...this.active.takeStep() });
  }

  /** Returns the replica that the slice was for, unless it has since been removed. */
  endSlice(milliseconds: number): Replica | undefined {
    const { active } = this;
    this.active = undefined;
    this.lead += active === this.replicas[0] ? milliseconds : -milliseconds;
    return active && this.replicas.includes(active) ? active : undefined;
  }

  remove(replica: Replica): void {
    this.replicas.splice(this.replicas.indexOf(replica), 1);
    replica.leave();
    this.thread.send({ replica: replica.id, do: "drop" });
  }
}
