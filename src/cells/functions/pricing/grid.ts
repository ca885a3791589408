// Prices every case that the spilling arguments make.
import type { Computation } from "../../../numerics/computation";
import { type Formula, type PricingOptions, type Valuation, closedForm } from "../../../pricing/valuation";
import { type Grid, type Spilled, mapGrid, readGrid } from "../../spill";
import { type Rows, isCellError } from "../../values";
import { type Priced, checkGreekCount, presentPrices } from "./present";
import { type PricingContext, pricingOptionsOf } from "./read";

function* atOnce<T>(result: T): Computation<T> {
  return result;
}

function casesOf<Values extends unknown[]>(
  spilled: Spilled<Values>,
  options: PricingOptions,
  assets: number,
): Grid<Values> {
  const grid = readGrid(spilled);
  if (options.greeks) checkGreekCount(grid.height * grid.width, assets);
  return grid;
}

export function* priceEach<Values extends unknown[]>(
  spilled: Spilled<Values>,
  context: PricingContext,
  price: (values: Values, options: PricingOptions) => Computation<Valuation>,
  assets = 1,
): Computation<Rows> {
  const options = pricingOptionsOf(context);
  const results = yield* mapGrid(casesOf(spilled, options, assets), (values) => price(values, options));
  return presentPrices(results, context.options.output, assets);
}

export function priceByFormula<Values extends unknown[]>(
  spilled: Spilled<Values>,
  context: PricingContext,
  formula: (...values: Values) => Formula,
): Computation<Rows> {
  const exact = closedForm(pricingOptionsOf(context));
  return priceEach(spilled, context, (values) => atOnce(exact(formula(...values))));
}

/** The first spilling argument is the strike. Cases that differ only in that are priced together, as a strip. */
export function* priceStrips<Rest extends number[]>(
  spilled: Spilled<[number, ...Rest]>,
  context: PricingContext,
  price: (strikes: number[], rest: Rest, options: PricingOptions) => Computation<Valuation[]>,
  assets = 1,
): Computation<Rows> {
  const options = pricingOptionsOf(context);
  const grid = casesOf<[number, ...Rest]>(spilled, options, assets);
  const indexOf = new Map<string, number>();
  const strips: { strikes: number[]; rest: Rest }[] = [];
  const places = yield* mapGrid(grid, ([strike, ...rest]) => {
    const key = rest.join();
    if (!indexOf.has(key)) indexOf.set(key, strips.push({ strikes: [], rest }) - 1);
    const strip = indexOf.get(key) as number;
    return atOnce({ strip, position: strips[strip].strikes.push(strike) - 1 });
  });
  const [priced] = yield* mapGrid({ height: 1, width: strips.length, at: (_, i) => strips[i] }, ({ strikes, rest }) =>
    price(strikes, rest, options),
  );
  const results = places.map((row) =>
    row.map((place): Priced => {
      if (isCellError(place)) return place;
      const strip = priced[place.strip];
      return isCellError(strip) ? strip : strip[place.position];
    }),
  );
  return presentPrices(results, context.options.output, assets);
}
