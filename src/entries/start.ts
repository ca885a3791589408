import { createEngine } from "../workers/engine";
import type { Engine } from "../workers/engine-types";
import { serveAsWorker, workerAt } from "../workers/links";

declare const __webpack_hash__: string;

/** Each holds its own tables and compiled code, and a batch rarely has tasks for more. */
const MOST_WORKERS = 8;

/** A page's script is also its workers' script, so the numerics are downloaded once. */
export function startPageOrWorker(startPage: (engine: Engine) => void): void {
  if (typeof document === "undefined") return serveAsWorker(__webpack_hash__);
  const { src } = document.currentScript as HTMLScriptElement;
  const workers = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);
  startPage(createEngine({ connect: workerAt(src, __webpack_hash__), workers }));
}

/** Fills the page's container, or says there why it could not. Resolves to whether it did. */
export async function showPane(mount: (container: HTMLElement) => Promise<void>): Promise<boolean> {
  const container = document.getElementById("pane") as HTMLElement;
  try {
    await mount(container);
    return true;
  } catch (failure) {
    container.textContent = "Orthant's task pane could not be loaded. Check the connection, and open it again.";
    console.error(failure);
    return false;
  }
}
