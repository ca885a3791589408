// Calls that the browser tests share, as [name, ...arguments].

/** Runs until it is cancelled. */
export const ENDLESS = ["QMCINT", "x1>x2", 0, 1, null, "dim=2; generator=random; abstol=1e-12; maxevals=1e12"];

/** Five variables with correlation 1/2 are all negative with probability 1/6. The general method is forced. */
export const ORTHANT = ["MVNDIST", "none", [[0, 0, 0, 0, 0]], 0.5, null, "method=sov"];

export function callIn(page, call) {
  return page.evaluate((args) => window.excel.call(...args), call);
}
