import { call } from "../../src/cells";
import { listGreeks } from "../../src/pricing/valuation";
import REFERENCES from "../fixtures/pricing/greeks.json";
import { expectClose } from "../support/close";
import { MARKET, asian, barrier, basket, chooser, compound, european, rainbow } from "./contracts";

const TYPES = ["call", "put"];
const KINDS = [
  ["down-out", 85],
  ["down-in", 85],
  ["up-out", 125],
  ["up-in", 125],
];
const DATES = [0, 0.3, 0.8, 0.8, 1.1, 1.4];

/** Each Greek by central differences of the price, with the bound that the prices' errors put on it. */
function differences(contract, count, step, options) {
  const centre = contract(MARKET, options);
  function around(size, marketAt) {
    const [down, up] = [-size, size].map((change) => contract({ ...MARKET, ...marketAt(change) }, options));
    return {
      slope: [(up.value - down.value) / (2 * size), (up.error + down.error) / (2 * size)],
      bend: [(up.value - 2 * centre.value + down.value) / size ** 2, (4 * centre.error) / size ** 2],
    };
  }
  const each = (key, size) =>
    Array.from({ length: count }, (_, asset) =>
      around(size, (change) => ({ [key]: MARKET[key].map((x, i) => (i === asset ? x + change : x)) })),
    );
  const bySpot = each("spots", 100 * step);
  return [
    ...bySpot.map(({ slope }) => slope),
    ...bySpot.map(({ bend }) => bend),
    ...each("vols", step).map(({ slope }) => slope),
    around(step, (elapsed) => ({ elapsed })).slope,
    around(step, (change) => ({ rate: MARKET.rate + change })).slope,
  ];
}

const exact = TYPES.flatMap((type) => [
  [`European ${type}`, european(type, 105)],
  [`geometric ${type}`, asian(type, 102, DATES, "geometric")],
  [`exchange ${type}`, basket(type, 0, [-1, 1.1])],
  ...TYPES.map((inner) => [`${type} on a ${inner}`, compound(type, inner)]),
  ...KINDS.flatMap(([kind, level]) => [
    [`${kind} ${type}`, barrier(type, 102, kind, level)],
    [`${kind} ${type} on dates`, barrier(type, 102, kind, level, DATES)],
  ]),
  ...["max", "min"].flatMap((on) => [1, 2, 3].map((n) => [`${type} on the ${on} of ${n}`, rainbow(type, 98, on, n)])),
]);

test.each([...exact, ["chooser", chooser()]])("the Greeks of the %s match differences", (_, contract) => {
  const { greeks } = contract(MARKET, { greeks: true });
  differences(contract, greeks.delta.length, 1e-4, { absTol: 1e-9 }).forEach(([value], i) =>
    expectClose(listGreeks(greeks)[i], value, { abs: 1e-7, rel: 2e-5 }, `Greek ${i}`),
  );
});

test.each([
  ["Asian call", asian("call", 102, DATES), 1e-6],
  ["Asian put", asian("put", 90, DATES.slice(1)), 1e-6],
  ["spread put", basket("put", 7, [1, -1]), 1e-8],
  ["basket call", basket("call", 55, [0.5, 0.4, -0.3]), 1e-6],
  ["worst-of put on 4", rainbow("put", 98, "min", 4), 1e-5],
])("the sampled Greeks of the %s match differences", (_, contract, relTol) => {
  const { greeks, greekErrors } = contract(MARKET, { greeks: true });
  const [values, errors] = [greeks, greekErrors].map(listGreeks);
  differences(contract, greeks.delta.length, 0.01, { relTol, maxEvaluations: 1e5 }).forEach(([value, noise], i) => {
    expect(errors[i]).toBeLessThan(0.02 * Math.abs(value));
    expectClose(values[i], value, { abs: errors[i] + noise + 2e-3 * Math.abs(value) }, `Greek ${i}`);
  });
});

test.each(REFERENCES)(
  "the Greeks of $name, $problem, match those of direct quadrature",
  async ({ name, args, greeks }) => {
    const rows = await call(name, ...args, "reltol=1e-3; maxevals=5e4; confidence=0.9999; output=greeks");
    expect(rows).toHaveLength(greeks.length);
    rows.forEach(([label, value, error], i) =>
      expectClose(value, greeks[i], { abs: error + 1e-8 * Math.abs(value) }, label),
    );
    const [, delta, deltaError] = rows[0];
    expect(deltaError).toBeLessThan(0.25 * Math.abs(delta));
  },
);
