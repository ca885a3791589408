import type { Computation } from "../numerics/computation";
import { Deque } from "./deque";

/** How long work may hold the page's own thread at a time. Any less, and calls arrive faster than they are answered. */
export const PAGE_SLICE_MILLISECONDS = 20;

/**
 * Runs computations on this thread in short slices, taking turns. A message starts each slice, since a hidden task
 * pane's timers may be throttled. The computations must not throw.
 */
export class TimeSlicer {
  private readonly waiting = new Deque<Computation<void>>();
  private channel?: MessageChannel;

  add(computation: Computation<void>): void {
    this.waiting.push(computation);
    if (this.channel) return;
    const channel = (this.channel = new MessageChannel());
    channel.port1.onmessage = () => this.slice(channel);
    channel.port2.postMessage(null);
  }

  private slice(channel: MessageChannel): void {
    const deadline = performance.now() + PAGE_SLICE_MILLISECONDS;
    let current = this.waiting.shift();
    while (current) {
      if (current.next().done) current = this.waiting.shift();
      if (current && performance.now() >= deadline) {
        this.waiting.push(current);
        channel.port2.postMessage(null);
        return;
      }
    }
    channel.port1.close();
    this.channel = undefined;
  }
}
