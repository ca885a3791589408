import { useEffect, useState } from "react";

export type Work<T> = (signal: AbortSignal) => Promise<T>;

/** With neither a value nor a problem, it is still at work. */
export interface Task<T> {
  readonly value?: T;
  readonly problem?: string;
}

/** Long enough that a call is not started for every key. */
export const TYPING_PAUSE = 150;

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Runs `work` whenever it changes, and cancels the one before. What earlier work gave is never returned. */
export function useTask<T>(work: Work<T>, delay = 0): Task<T> {
  const [ended, setEnded] = useState<Task<T> & { readonly work: Work<T> }>();
  useEffect(() => {
    const control = new AbortController();
    const timer = setTimeout(async () => {
      const task = await work(control.signal).then(
        (value) => ({ value }),
        (thrown) => ({ problem: messageOf(thrown) }),
      );
      if (!control.signal.aborted) setEnded({ ...task, work });
    }, delay);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [work, delay]);
  return ended?.work === work ? ended : {};
}
