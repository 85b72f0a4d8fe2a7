import { max } from "d3-array";
import type { Block, Cell, Table } from "./types.ts";

export const NO_VALUE = "–";

/** None where there are no rows. */
export function tableOf(caption: string, header: string[], rows: Cell[][], nameColumns = 1): Table[] {
  return rows.length > 0 ? [{ kind: "table", caption, header, nameColumns, rows }] : [];
}

export const heading = (text: string): Block => ({ kind: "heading", text });
export const paragraph = (text: string): Block => ({ kind: "paragraph", text });

export function cells(...texts: (string | number)[]): Cell[] {
  return texts.map((text) => ({ text: String(text) }));
}

/** Sets the largest number in bold, and any that print the same. One number alone has nothing to beat. */
export function withBestInBold(rivals: Cell[]): Cell[] {
  const numbers = rivals.map((cell) => parseFloat(cell.text));
  const contested = numbers.filter(Number.isFinite).length > 1;
  return rivals.map((cell, at) => ({ ...cell, bold: contested && numbers[at] === max(numbers) }));
}
