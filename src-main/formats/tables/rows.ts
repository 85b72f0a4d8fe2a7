import { type DecimalMark, parseNumber } from "./numbers.ts";

/** One row of a table. A reader may use the same object for its next row, so keep `cellsOf(row)`, not the row. */
export interface Row {
  /** Where it starts in the file or the sheet, from 1. */
  readonly line: number;
  readonly length: number;
  /** Trimmed and unquoted; empty beyond the row's end. */
  text(column: number): string;
  /** NaN for all that is no number, missing values included. */
  number(column: number): number;
  /** From a reader that has most of the numbers at hand: one for each cell, and NaN wherever `number` must be asked. */
  readonly plainNumbers?: Float64Array;
}

export function cellsOf(row: Row): string[] {
  return Array.from({ length: row.length }, (_, column) => row.text(column));
}

/** The number of cells up to the last that is not empty. */
export function usedLength(row: Row): number {
  let length = row.length;
  while (length > 0 && row.text(length - 1) === "") length--;
  return length;
}

export function rowOfCells(cells: (string | number)[], line: number, decimal: DecimalMark): Row {
  return {
    line,
    length: cells.length,
    text: (column) => String(cells[column] ?? "").trim(),
    number(column) {
      const cell = cells[column] ?? "";
      return typeof cell === "number" ? cell : parseNumber(cell, decimal);
    },
  };
}

/** A copy that outlives the reader's next step. */
export function keepRow(row: Row): Row {
  const texts = cellsOf(row);
  const numbers = texts.map((_, column) => row.number(column));
  const { line, length } = row;
  return { line, length, text: (column) => texts[column] ?? "", number: (column) => numbers[column] ?? NaN };
}

export function firstRows(rows: Iterable<Row>, count: number): Row[] {
  const kept: Row[] = [];
  let cells = 0;
  for (const row of rows) {
    cells += row.length;
    // Of a very wide table, a few rows say enough.
    if (kept.push(keepRow(row)) >= count || (cells > 200_000 && kept.length >= 12)) break;
  }
  return kept;
}

/** The first cell of a row of totals. */
export const TOTAL = /^(grand total|totals?|sum):?$/i;
