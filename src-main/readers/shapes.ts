import { UserError } from "../../native-workers/base/errors.ts";
import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { checkLimit } from "../base/limits.ts";
import { counted, dimensions } from "../base/words.ts";
import type { Axis } from "../data/types.ts";

/** The matrix that a flat list of values fills, row by row. */
export interface Filling {
  shape: Shape;
  rows: Axis;
  columns: Axis;
  guesses: string[];
}

const ROW_AND_COLUMN = [/^(r(?:ow)?[_ ]?\d+)[_ ]?(c(?:ol)?[_ ]?\d+)$/i, /^(.*\d)[x,](\d+\D*)$/i];
const TWO_WORDS = [/^(.+)[_ .:/-]([^_ .:/-]+)$/, /^([^_ .:/-]+)[_ .:/-](.+)$/];

/** An exact fit where one is near enough to square, else the squarest that needs less than a row of padding. */
export function nearSquare(count: number): Shape {
  const side = Math.floor(Math.sqrt(count));
  for (let rows = side; 2.5 * rows * rows >= count; rows--) if (count % rows === 0) return [rows, count / rows];
  const columns = Math.ceil(Math.sqrt(count));
  return [Math.ceil(count / columns), columns];
}

/** The rows and columns that names such as r1c1, 2x3 or Fz_alpha spell out, where they run through a whole grid. */
function gridOfNames(names: string[]): [string[], string[]] | null {
  for (const pattern of [...ROW_AND_COLUMN, ...TWO_WORDS]) {
    const pairs = names.map((name) => pattern.exec(name)?.slice(1) ?? []);
    if (pairs.some((pair) => pair.length === 0)) continue;
    for (const slow of [0, 1]) {
      const [rows, columns] = [slow, 1 - slow].map((side) => [...new Set(pairs.map((pair) => pair[side]))]);
      const isWhole = rows.length > 1 && columns.length > 1 && rows.length * columns.length === names.length;
      const isInPlace = (pair: string[], at: number): boolean =>
        pair[slow] === rows[Math.floor(at / columns.length)] && pair[1 - slow] === columns[at % columns.length];
      if (isWhole && pairs.every(isInPlace)) return [rows, columns];
    }
  }
  return null;
}

export function chooseFilling(
  count: number,
  names: string[],
  chosen: Shape | undefined,
  subject: string,
  isByColumns: boolean = false,
): Filling {
  const grid = names.length > 0 ? gridOfNames(names) : null;
  const shape = chosen ?? (grid ? [grid[0].length, grid[1].length] : nearSquare(count));
  checkLimit("sampleValues", sizeOf(shape), subject, "Choose a smaller shape, or fewer values.");
  const padding = sizeOf(shape) - count;
  if (padding < 0) {
    const message =
      `${subject} has ${counted(count, "value")} a sample, and a matrix of ${dimensions(shape)} holds only ` +
      `${sizeOf(shape)}. Choose a larger --shape, such as ${nearSquare(count).join("x")}, or leave values out.`;
    throw new UserError(message, "bad-input", "shape");
  }
  const named = grid?.[0].length === shape[0] && grid[1].length === shape[1] ? grid : null;
  const padded = padding > 0 ? `, padded with ${counted(padding, "zero")}` : "";
  const order = isByColumns ? "column by column" : "row by row";
  const filled = `Each sample's ${counted(count, "value")} fill a matrix of ${dimensions(shape)} ${order}${padded}`;
  const caveat = "A low rank only helps where rows and columns mean something; --shape sets them.";
  const guess = named ? `${filled}, as the columns' names suggest.` : `${filled}. ${caveat}`;
  return {
    shape,
    rows: { label: "Row", ...(named && { names: named[0] }) },
    columns: { label: "Column", ...(named && { names: named[1] }) },
    guesses: chosen && padding === 0 ? [] : [guess],
  };
}
