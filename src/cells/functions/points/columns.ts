import { type Computation, Pacer } from "../../../numerics/computation";
import { zeros } from "../../../numerics/linalg/matrix";
import type { CellReader } from "../../read/number";
import type { Table } from "../../read/table";

/** A table that may be long, as one array a column. */
export function* readColumns(table: Table, reader: CellReader<number>): Computation<Float64Array[]> {
  const columns = zeros(table.width, table.height);
  const pacer = new Pacer();
  for (let row = 0; row < table.height; row++) {
    for (let column = 0; column < table.width; column++) columns[column][row] = table.read(row, column, reader);
    if (pacer.isDue(50 * table.width)) yield;
  }
  return columns;
}
