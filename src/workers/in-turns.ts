const ITEMS_A_TURN = 500;

/**
 * Acts on the first items now and the rest in later tasks. It counts and does not time, because it is for cancelling,
 * whose cost is in the promise handlers that run afterwards.
 */
export function forEachInTurns<T>(items: readonly T[], act: (item: T) => void, from = 0): void {
  const to = from + ITEMS_A_TURN;
  items.slice(from, to).forEach((item) => act(item));
  if (to >= items.length) return;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    forEachInTurns(items, act, to);
  };
  port2.postMessage(null);
}
