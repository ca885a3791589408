// A thread takes calculations in turns and drops some half done, so none may keep shared state across a pause.
import { FUNCTIONS } from "../../src/cells/registry";
import { finish } from "../../src/numerics/computation";
import { outcomeOf } from "../../src/workers/protocol";

const FIXED_WORK = "abstol=1e-14; maxevals=60000; output=full";
const limits = (count) => [Array.from({ length: count }, (_, i) => 0.5 + i / 7)];

/** The examples are small. These pause many times inside the sampling kernels. */
const SAMPLED = [
  ["MVNDIST", "none", limits(12), 0.4, null, `method=sov; ${FIXED_WORK}`],
  ["MVNDIST", "none", limits(9), 0.4, null, "method=sov; reltol=1e-4; output=full"],
  [
    "MVNDIST",
    2.5,
    "none",
    [
      [1, 0.3, 0.1],
      [0.3, 1, 0.5],
      [0.1, 0.5, 1],
    ],
    null,
    `method=sov; generator=sobol; ${FIXED_WORK}`,
  ],
  ["MVTDIST", "none", limits(7), 0.3, 4.5, null, null, `method=sov; ${FIXED_WORK}`],
  ["QMCINT", "EXP(-0.5*SUMSQ(x))*COS(x1)", 0, limits(6), null, FIXED_WORK],
  ["QMCINT", "SQRT(SUM(x))", 0, limits(4), null, `method=guaranteed; ${FIXED_WORK}`],
].map(([name, ...args]) => ({ name, args }));

/** Each call, and a twin with every plain number moved, so that one function's two calls hold different data. */
const REQUESTS = [...FUNCTIONS.map(({ name, example: { args } }) => ({ name, args })), ...SAMPLED].flatMap(
  ({ name, args }) => {
    const move = (x) => (Array.isArray(x) ? x.map(move) : typeof x === "number" && !Number.isInteger(x) ? 0.9 * x : x);
    return [
      { name, args },
      { name, args: args.map(move), settings: { seed: 2 } },
    ];
  },
);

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
  for (const request of REQUESTS.slice(-2 * SAMPLED.length)) expect(outcomes.get(request)).toHaveProperty("rows");
});
