// A thread takes calculations in turns and drops some half done, so none may keep shared state across a pause.
import { FUNCTIONS } from "../../src/cells/registry";
import { finish } from "../../src/numerics/computation";
import { outcomeOf } from "../../src/workers/protocol";

/** Each example, and a twin with every plain number moved, so that one function's two calls hold different data. */
const REQUESTS = FUNCTIONS.flatMap(({ name, example: { args } }) => {
  const move = (x) => (Array.isArray(x) ? x.map(move) : typeof x === "number" && !Number.isInteger(x) ? 0.9 * x : x);
  return [
    { name, args },
    { name, args: args.map(move), settings: { seed: 2 } },
  ];
});

test("every function gives the same bits when its steps are interleaved with others' and some are abandoned", () => {
  const running = new Map(REQUESTS.map((request) => [request, outcomeOf(request)]));
  for (const request of REQUESTS) {
    const abandoned = outcomeOf(request);
    for (let step = 0; step < 3; step++) abandoned.next();
    abandoned.return();
  }
  const outcomes = new Map();
  while (running.size > 0) {
    for (const [request, computation] of running) {
      const { done, value } = computation.next();
      if (done && running.delete(request)) outcomes.set(request, value);
    }
  }
  for (const request of REQUESTS)
    expect([request.name, outcomes.get(request)]).toEqual([request.name, finish(outcomeOf(request))]);
});
