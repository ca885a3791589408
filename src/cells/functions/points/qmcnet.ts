import { type Computation, Pacer } from "../../../numerics/computation";
import { InputError } from "../../../numerics/input-error";
import { MAX_POINT_DIMENSION } from "../../../numerics/limits";
import type { Matrix } from "../../../numerics/linalg/matrix";
import { pointFamily } from "../../../numerics/points/create";
import { NET_BASE, checkMatrixSize } from "../../../numerics/points/generators/digital-net";
import { pointRows } from "../../../numerics/points/rows";
import { wholeNumber, withCommas } from "../../../numerics/rules";
import { declareFunction } from "../../declaration";
import { number } from "../../read/number";
import { type Table, unlabelledTable } from "../../read/table";
import { readScalar } from "../../read/vector";
import type { Argument } from "../../values";
import { COUNT_PARAMETER, TABLE_OPTIONS, presentTable, readRowCount } from "./point-table";

function isStack({ height, width }: Table): boolean {
  return height % width === 0;
}

function* readMatrices(argument: Argument, base: number): Computation<Matrix[]> {
  // In a single column nothing tells a heading from a mistyped first digit.
  const table = unlabelledTable(argument, (rest) => rest.width > 1 && isStack(rest));
  const { height, width } = table;
  if (!isStack(table)) {
    throw new InputError(
      argument.name,
      `has ${withCommas(height)} rows of ${withCommas(width)}. Put square matrices one under another, with no rows between them.`,
    );
  }
  checkMatrixSize(width, base);
  if (height > MAX_POINT_DIMENSION * width)
    throw new InputError(argument.name, `holds more than ${withCommas(MAX_POINT_DIMENSION)} matrices. Use fewer.`);
  const digit = number(wholeNumber(0, base - 1));
  const matrices: Matrix[] = [];
  const pacer = new Pacer();
  for (let top = 0; top < height; top += width) {
    matrices.push(Array.from({ length: width }, (_, row) => table.readRow(top + row, digit)));
    if (pacer.isDue(100 * width * width)) yield;
  }
  return matrices;
}

export const QMCNET = declareFunction({
  name: "QMCNET",
  category: "Points",
  summary: "The points of a digital net, one a row, from your own generating matrices.",
  details:
    "The digits of a point's coordinate are that coordinate's matrix times the digits of the point's number, least " +
    "significant first, modulo the base. Points are numbered from 0. Matrices of m rows give up to base^m points.\n\n" +
    "The net is linearly scrambled, as in QMCPOINTS, unless randomize says otherwise: none gives the net itself, and " +
    "owen, digital and shift also apply.",
  parameters: [
    { name: "matrices", help: "Square matrices of digits, one for each variable, stacked one under another." },
    { name: "base", help: "The base of the digits: a prime, such as 2." },
    { ...COUNT_PARAMETER, help: "The number of rows in each replicate. A power of the base gives a whole net." },
  ],
  options: TABLE_OPTIONS,
  // Hammersley's points. The identity mirrors the index, so point 1 begins with 1/2.
  // prettier-ignore
  example: { args: [[[1, 0], [0, 1], [0, 1], [1, 0]], 2, 3, "randomize=none; skip=1"], result: 0.5, within: 0 },
  *run(args, { options, sampling }) {
    if (options.generator)
      throw new InputError("options, generator", "does not apply, since the matrices are the generator. Leave it out.");
    const base = readScalar(args.base, number(NET_BASE));
    const matrices = yield* readMatrices(args.matrices, base);
    const count = readRowCount(args.n, matrices.length, options.replicates);
    // The workbook's randomization was chosen for the workbook's generator.
    const chosen = { randomize: options.randomize, seed: sampling().seed };
    const family = yield* pointFamily({ ...chosen, generator: { base, matrices }, dimension: matrices.length });
    return presentTable(yield* pointRows(family, count, options), family, options.output);
  },
});
