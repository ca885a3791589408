import { PERCENT, PRICE, exampleSheet, formula, headings, input, inputs, note } from "./layout";

const rainbow = (strike: string): string =>
  `=ORTH.RAINBOW("put", "min", B5:B7, ${strike}, B10, B11, C5:C7, D5:D7, E5:G7)`;

export const WORST_OF = exampleSheet(
  "Worst-of option",
  "A put on the worst of three shares, from a correlation table to a price, checked by simulation.",
  [150, 70, 70, 70, 70, 70, 70],
  [
    headings("Share", "Spot", "Yield", "Volatility", "Bank", "Energy", "Software"),
    ["Bank", input(100), input(0.03, PERCENT), input(0.25, PERCENT), ...inputs(1, 0.5, 0.4)],
    ["Energy", input(100), input(0.04, PERCENT), input(0.3, PERCENT), ...inputs(0.5, 1, 0.3)],
    ["Software", input(100), input(0, PERCENT), input(0.35, PERCENT), ...inputs(0.4, 0.3, 1)],
    [],
    ["Strike", input(100)],
    ["Years", input(1)],
    ["Rate", input(0.03, PERCENT)],
    ["Payoff", input("MAX(Strike - MIN(ST), 0)")],
    [],
    headings("Price", "Value", "Error", "Evaluations", "Method", "Status"),
    ["Closed form", formula(rainbow("B9"), PRICE)],
    [
      "Simulated from the payoff",
      formula('=ORTH.PAYOFF(B12, B5:B7, B10, B11, C5:C7, D5:D7, E5:G7, A9:B9, "output=full")', PRICE),
    ],
    [],
    [...headings("Strike", "Price"), note("One formula prices the whole strip.")],
    [input(70), formula(rainbow("A19:A22"))],
    inputs(80),
    inputs(90),
    inputs(100),
  ],
);
