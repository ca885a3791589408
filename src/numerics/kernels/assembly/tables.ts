// Fills the tables that table-functions.ts reads, from the double-precision functions.
import { density, scalarCdf, scalarQuantile } from "./functions";
import {
  CDF_CELLS,
  CDF_CELLS_PER_UNIT,
  CDF_FIRST,
  CDF_TABLE,
  QUANTILE_CELLS,
  QUANTILE_FIRST,
  QUANTILE_SHIFT,
  QUANTILE_TABLE,
} from "./table-functions";

/** The least-squares line is the tangent at the cell's middle, raised by the curvature times width²/24. */
function setLine(cell: usize, middle: f64, width: f64, value: f64, slope: f64, curvature: f64): void {
  store<f32>(cell, <f32>slope, 4);
  store<f32>(cell, <f32>(value + (curvature * width * width) / 24 - <f64>load<f32>(cell, 4) * middle));
}

export function fillTables(): void {
  const step = 1.0 / <f64>CDF_CELLS_PER_UNIT;
  // The first cell stays 0, for everything below the table.
  for (let cell = 1; cell < CDF_CELLS; cell++) {
    const x = CDF_FIRST + <f64>cell * step;
    const slope = density(x);
    setLine(CDF_TABLE + 8 * cell, x, step, scalarCdf(x), slope, -x * slope);
  }
  for (let cell = 0; cell < QUANTILE_CELLS; cell++) {
    const from = <f64>reinterpret<f32>((QUANTILE_FIRST + cell) << QUANTILE_SHIFT);
    const to = <f64>reinterpret<f32>((QUANTILE_FIRST + cell + 1) << QUANTILE_SHIFT);
    const y = scalarQuantile((from + to) / 2);
    const slope = 1 / density(y);
    setLine(QUANTILE_TABLE + 8 * cell, (from + to) / 2, to - from, y, slope, y * slope * slope);
  }
}
