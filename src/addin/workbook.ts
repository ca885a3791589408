// All that the task pane may do to the open workbook.
import type { Cells } from "../cells/values";

export interface Area {
  readonly sheet: string;
  /** Such as B2, $B$2:D4, A:A or, for a spilled result, B2#. */
  readonly address: string;
}

export interface ActiveCell extends Area {
  /** In English, with commas between arguments; "" if the cell holds no formula. */
  readonly formula: string;
  readonly value: unknown;
}

export type CellStyle = "title" | "heading" | "note" | "input";

export interface SheetCell {
  /** Text is entered as text, even if it looks like a formula, a number or a date. */
  readonly content: number | string | { readonly formula: string };
  readonly style?: CellStyle;
  readonly numberFormat?: string;
}

export interface SheetContent {
  readonly name: string;
  /** From A1. */
  readonly rows: readonly (readonly (SheetCell | null)[])[];
  /** In points, from column A. */
  readonly columnWidths: readonly number[];
}

export interface Workbook {
  /** Whether Excel's own theme is dark, where Excel tells. */
  isDark(): boolean | undefined;
  /** The selected range as a formula refers to it, such as 'Q1 data'!B2:D4. */
  selection(): Promise<string>;
  /** Within a spilled result, the cell that holds its formula. */
  activeCell(): Promise<ActiveCell>;
  /** Values as a cell function is given them: a blank is null and an error has a `code`. */
  read(area: Area): Promise<Cells>;
  /** The formula that a defined name stands for, as seen from a sheet. */
  definitionOf(name: string, sheet: string): Promise<string | undefined>;
  /** Leaves a cell that holds anything as it is, unless told to replace it. */
  insertFormula(cell: Area, formula: string, replace: boolean): Promise<"inserted" | "occupied">;
  /** Always a new sheet. Gives its name, which is numbered if the one asked for is taken. */
  addSheet(content: SheetContent): Promise<string>;
}

/** The most cells that the pane takes for one argument. A labelled matrix of the most variables allowed still fits. */
export const MOST_CELLS = 1_100_000;
