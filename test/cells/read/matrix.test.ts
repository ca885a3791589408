import { readCovariance } from "../../../src/cells/read/matrix";
import { finish } from "../../../src/numerics/computation";

const argument = (rows, name = "x") => ({ name, rows, given: true });
const _ = null;

const correlationOf = (rows) => finish(readCovariance(argument(rows, "cov"), [])).correlation.map((row) => [...row]);

test.each([
  [
    "a lower triangle",
    [
      [1, _],
      [0.3, 1],
    ],
  ],
  [
    "an upper triangle with zeros",
    [
      [1, "30%"],
      [0, 1],
    ],
  ],
  [
    "a covariance triangle",
    [
      [4, ""],
      [0.6, 1],
    ],
  ],
  [
    "labels",
    [
      [_, "A", "B"],
      ["A", 1, _],
      ["B", 0.3, 1],
    ],
  ],
  [
    "a title and labels, blanks sent as 0",
    [
      ["Title", 0, 0],
      [0, "A", "B"],
      ["A", 1, 0],
      ["B", 0.3, 1],
    ],
  ],
  [
    "ticker codes as labels, blanks sent as 0",
    [
      [0, "7203", "6758"],
      ["7203", 1, 0],
      ["6758", 0.3, 1],
    ],
  ],
  [
    "years as labels",
    [
      [_, 2026, 2027],
      [2026, 1, 0.3],
      [2027, 0.3, 1],
    ],
  ],
  [
    "a title and margins, blanks sent as 0",
    [
      ["Title", 0, 0],
      [0, 0, 0],
      [1, 0.3, 0],
      [0.3, 1, 0],
      [0, 0, 0],
    ],
  ],
])("%s", (_name, rows) =>
  expect(correlationOf(rows)).toEqual([
    [1, 0.3],
    [0.3, 1],
  ]),
);

test.each([
  [
    "zeros in a covariance triangle",
    [
      [4, 0],
      [0.6, 1],
    ],
    /not symmetric/,
  ],
  [
    "a hole",
    [
      [1, 0.1, 0.1],
      [0.1, 1, _],
      [0.1, 0.1, 1],
    ],
    /row 2, column 3: is blank/,
  ],
  [
    "a blank first variance",
    [
      [_, 0.1, 0.2],
      [0.1, 1, 0.1],
      [0.2, 0.1, 1],
    ],
    /row 1, column 1: is blank/,
  ],
  [
    "a negative variance",
    [
      [-1, 0],
      [0, 1],
    ],
    /variance in row 1/,
  ],
  [
    "covariance with a constant",
    [
      [0, 0.1],
      [0.1, 1],
    ],
    /beyond -1 to 1/,
  ],
  [
    "impossible correlations",
    [
      [1, 0.9, 0.9],
      [0.9, 1, -0.9],
      [0.9, -0.9, 1],
    ],
    /NEARCORR/,
  ],
  [
    "an oblong",
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
    /2 rows and 3 columns/,
  ],
])("%s is refused", (_name, rows, message) => expect(() => correlationOf(rows)).toThrow(message));
