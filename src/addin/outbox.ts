// office.js sends Excel every result that it has gathered, in one task, about twice a second. That task grows with
// their number, and 50,000 hold the page for over 100 ms. So results are handed to it no faster than a set rate.

const RESULTS_A_MILLISECOND = 28;
/** How far ahead of the rate results may go, so that an ordinary recalculation never waits. */
const MILLISECONDS_AHEAD = 200;
const MILLISECONDS_BETWEEN_RELEASES = 25;
/** A hidden page's timer may come late. As much is then made up as office.js would gather between two sends. */
const MOST_MILLISECONDS_MADE_UP = 350;

export interface Parcel {
  /** The work of sending it, as a number of one-cell results. */
  readonly weight: number;
  deliver(): void;
}

export class Outbox {
  /** The newest leaves first, so a formula typed during a recalculation does not wait it out. */
  private readonly held: Parcel[] = [];
  /** The time by which the rate allows all that has been delivered. */
  private due = 0;

  /** Delivers the parcel now if the rate allows, and otherwise later. */
  send(parcel: Parcel): void {
    const now = performance.now();
    if (this.held.length === 0) this.due = Math.max(this.due, now);
    if (this.due < now + MILLISECONDS_AHEAD) this.deliver(parcel);
    else if (this.held.push(parcel) === 1) this.releaseLater();
  }

  private deliver(parcel: Parcel): void {
    this.due += parcel.weight / RESULTS_A_MILLISECOND;
    parcel.deliver();
  }

  private releaseLater(): void {
    setTimeout(() => {
      const now = performance.now();
      this.due = Math.max(this.due, now - MOST_MILLISECONDS_MADE_UP);
      while (this.held.length > 0 && this.due < now + MILLISECONDS_AHEAD) this.deliver(this.held.pop() as Parcel);
      if (this.held.length > 0) this.releaseLater();
    }, MILLISECONDS_BETWEEN_RELEASES);
  }
}
