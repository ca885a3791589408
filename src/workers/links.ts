// The two kinds of thread: a Web Worker, and the page's own thread where there can be none.
import type { Connect, Order, ThreadMessage } from "./protocol";
import { Runner } from "./runner";
import { PAGE_SLICE_MILLISECONDS } from "./time-slicer";

const WORKER_SLICE_MILLISECONDS = 15;

interface Port {
  onmessage: ((event: MessageEvent<Order>) => void) | null;
  postMessage(message: ThreadMessage): void;
}

function serve(port: Port, sliceMilliseconds: number): void {
  const runner = new Runner({ sliceMilliseconds });
  port.onmessage = ({ data }) => {
    const report = runner.obey(data);
    if (report) port.postMessage(report);
  };
  port.postMessage("ready");
}

/** Call it inside a worker that `workerAt` started. */
export function serveAsWorker(build: string): void {
  // After an upgrade the server may hand an open workbook a newer script, whose answers must not be mixed in.
  if (self.name !== build) throw new Error("This worker belongs to another build of Orthant.");
  serve(self, WORKER_SLICE_MILLISECONDS);
}

export function workerAt(script: string, build: string): Connect {
  return (onMessage, onFailure) => {
    const worker = new Worker(script, { name: build });
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      onFailure();
    };
    return { send: (order) => worker.postMessage(order), close: () => worker.terminate() };
  };
}

export const pageThread: Connect = (onMessage) => {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => onMessage(data);
  serve(port2, PAGE_SLICE_MILLISECONDS);
  return { send: (order) => port1.postMessage(order), close: () => port1.close() };
};
