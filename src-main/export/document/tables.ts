import { max } from "d3-array";
import type { Cell } from "./types.ts";

export const NO_VALUE = "–";

export function cells(...texts: (string | number)[]): Cell[] {
  return texts.map((text) => ({ text: String(text) }));
}

/** Sets the largest number in bold, and any that print the same. One number alone has nothing to beat. */
export function withBestInBold(rivals: Cell[]): Cell[] {
  const numbers = rivals.map((cell) => parseFloat(cell.text));
  const contested = numbers.filter(Number.isFinite).length > 1;
  return rivals.map((cell, at) => ({ ...cell, bold: contested && numbers[at] === max(numbers) }));
}
