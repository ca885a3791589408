import type { Computation } from "../numerics/computation";
import { Deque } from "./deque";

/** How long work may hold the page's own thread at a time. */
export const PAGE_SLICE_MILLISECONDS = 20;

/**
 * Runs computations on this thread in short slices, taking turns. A message starts each slice, since a hidden task
 * pane's timers may be throttled. The computations must not throw.
 */
export class TimeSlicer {
  private readonly waiting = new Deque<Computation<void>>();
  /** Open from the first `add` until a slice leaves nothing waiting. */
  private channel?: MessageChannel;
  private deadline = 0;

  /**
   * Takes its first step at once, so that a quick computation is never stored, but only while the slice has time left:
   * office.js starts thousands of calls without a pause between them.
   */
  add(computation: Computation<void>): void {
    if (!this.channel) this.open();
    if (performance.now() >= this.deadline || !computation.next().done) this.waiting.push(computation);
  }

  private open(): void {
    const channel = (this.channel = new MessageChannel());
    channel.port1.onmessage = () => this.slice(channel);
    channel.port2.postMessage(null);
    this.deadline = performance.now() + PAGE_SLICE_MILLISECONDS;
  }

  private slice(channel: MessageChannel): void {
    this.deadline = performance.now() + PAGE_SLICE_MILLISECONDS;
    let current = this.waiting.shift();
    while (current) {
      if (current.next().done) current = this.waiting.shift();
      if (current && performance.now() >= this.deadline) {
        this.waiting.push(current);
        channel.port2.postMessage(null);
        return;
      }
    }
    channel.port1.close();
    this.channel = undefined;
  }
}
