// Starts threads as they are wanted, notices those that die, and retires idle ones so that their memory returns.
import { pageThread } from "./links";
import type { BundleReport, Connect, Link, Order, Report, ThreadMessage } from "./protocol";

/** A worker that the browser kills sends no event, so a long silence counts as death. */
const SECONDS_TO_ANSWER = 15;
const SECONDS_TO_RETIRE = 30;
/** The first tick may come at once, so two mean a second of silence at least. */
const SECONDS_TO_BE_LATE = 2;

export interface PoolOptions {
  readonly connect: Connect;
  /** The most workers at a time. */
  readonly workers: number;
  /** The thread to use when no worker starts. */
  readonly fallback?: Connect;
}

export interface PoolListener {
  onReady(thread: Thread): void;
  onReport(thread: Thread, report: Report | BundleReport): void;
  /** The thread died, or was retired. */
  onLoss(thread: Thread): void;
  /** A thread is late with its report: its job cannot pause, or it is dead and that is not yet known. */
  onDelay(): void;
  holdsWork(thread: Thread): boolean;
}

export class Thread {
  state: "starting" | "free" | "busy" = "starting";
  quietSeconds = 0;
  link?: Link;

  get isLate(): boolean {
    return this.state === "busy" && this.quietSeconds >= SECONDS_TO_BE_LATE;
  }

  send(order: Order): void {
    if (order.do !== "drop") {
      this.state = "busy";
      this.quietSeconds = 0;
    }
    this.link?.send(order);
  }
}

export class Pool {
  private readonly threads = new Set<Thread>();
  /** Falls to the number running when a worker fails to start, until all have retired. */
  private limit: number;
  private clock?: ReturnType<typeof setInterval>;

  constructor(
    private readonly options: PoolOptions,
    private readonly listener: PoolListener,
  ) {
    this.limit = options.workers;
  }

  /** Starts one more thread if there is room and none is on its way. */
  grow(): void {
    if (this.threads.size >= Math.max(1, this.limit)) return;
    for (const { state } of this.threads) if (state === "starting") return;
    const thread = new Thread();
    this.threads.add(thread);
    // Ticks are counted, not the time between them, so a computer's sleep is not taken for a worker's silence.
    this.clock ??= setInterval(() => this.tick(), 1000);
    const connect = this.limit > 0 ? this.options.connect : (this.options.fallback ?? pageThread);
    try {
      thread.link = connect(
        (message) => this.hear(thread, message),
        () => this.bury(thread),
      );
    } catch {
      this.bury(thread);
    }
  }

  private hear(thread: Thread, message: ThreadMessage): void {
    if (!this.threads.has(thread)) return;
    thread.state = "free";
    thread.quietSeconds = 0;
    if (message === "ready") this.listener.onReady(thread);
    else this.listener.onReport(thread, message);
  }

  private bury(thread: Thread): void {
    if (!this.threads.delete(thread)) return;
    thread.link?.close();
    thread.link = undefined;
    if (thread.state === "starting") this.limit = this.threads.size;
    this.listener.onLoss(thread);
  }

  private tick(): void {
    for (const thread of [...this.threads]) {
      const patience = thread.state === "free" ? SECONDS_TO_RETIRE : SECONDS_TO_ANSWER;
      const isWaitingForOthers = thread.state === "free" && this.listener.holdsWork(thread);
      if (++thread.quietSeconds >= patience && !isWaitingForOthers) this.bury(thread);
      else if (thread.isLate) this.listener.onDelay();
    }
    if (this.threads.size > 0) return;
    clearInterval(this.clock);
    this.clock = undefined;
    this.limit = this.options.workers;
  }
}
