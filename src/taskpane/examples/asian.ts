import { PERCENT, PRICE, exampleSheet, formula, headings, input } from "./layout";

const asian = (options: string): string => `=ORTH.ASIAN(B4, B5, B6, B7, B8, B9, B10, B11, "${options}")`;

export const ASIAN = exampleSheet(
  "Asian option",
  "A call on a weekly average, with its error bound and its Greeks, beside the European call.",
  [150, 80, 80, 80, 80, 70],
  [
    ["Type", input("call")],
    ["Spot", input(100)],
    ["Strike", input(100)],
    ["Years", input(1)],
    ["Rate", input(0.02, PERCENT)],
    ["Yield", input(0, PERCENT)],
    ["Volatility", input(0.5, PERCENT)],
    ["Fixings", input(52)],
    [],
    headings("Price", "Value", "Error", "Evaluations", "Method", "Status"),
    ["Arithmetic average", formula(asian("output=full"), PRICE)],
    ["Geometric average", formula(asian("average=geometric"), PRICE)],
    ["European", formula("=ORTH.BSM(B4, B5, B6, B7, B8, B9, B10)", PRICE)],
    [],
    headings("Greeks of the arithmetic average"),
    [formula(asian("output=greeks"))],
  ],
);
