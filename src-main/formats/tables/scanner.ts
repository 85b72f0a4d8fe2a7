import { UserError } from "../../../native-workers/base/errors.ts";
import { Cells, type SplitRow } from "../../../native-workers/linalg/cells.ts";
import { checkLimit, LIMITS } from "../../base/limits.ts";
import { type DecimalMark, parseNumber } from "./numbers.ts";
import { type Row, usedLength } from "./rows.ts";

export const SEPARATORS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;
export type Separator = keyof typeof SEPARATORS;

/** A row is scanned just far enough to be refused. */
const MOST_CELLS = LIMITS.sampleValues.most + 1;

/** A row by its cells' bounds and plain numbers, so that a large table makes no string for a number. */
class ScannedRow implements Row {
  readonly line: number;
  readonly length: number;
  readonly plainNumbers: Float64Array;
  readonly #bounds: Int32Array;
  readonly #first: number;
  readonly #source: string;
  readonly #decimal: DecimalMark;

  constructor(source: string, cells: Cells, { first, length }: SplitRow, line: number, decimal: DecimalMark) {
    this.line = line;
    this.length = length;
    this.plainNumbers = cells.numbers.subarray(first, first + length);
    this.#bounds = cells.bounds;
    this.#first = first;
    this.#source = source;
    this.#decimal = decimal;
  }

  text(column: number): string {
    if (column >= this.length) return "";
    const cell = this.#written(column).trim();
    const isQuoted = cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
    return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
  }

  number(column: number): number {
    if (column >= this.length) return NaN;
    if (!Number.isNaN(this.plainNumbers[column])) return this.plainNumbers[column];
    const cell = this.#written(column);
    return parseNumber(cell.startsWith('"') ? this.text(column) : cell, this.#decimal);
  }

  #written(column: number): string {
    const at = 2 * (this.#first + column);
    return this.#source.slice(this.#bounds[at], this.#bounds[at + 1]);
  }
}

/** The rows that are not empty. Any line ending will do; with `space`, so will any run of spaces and tabs. */
export function* scanRows(
  chunks: Iterable<string>,
  name: string,
  separator: Separator,
  decimal: DecimalMark,
): Generator<Row> {
  const cells = new Cells();
  const mark = decimal === "point" ? "." : separator === "comma" ? "" : ",";
  let [rest, wanted, line] = ["", 0, 1];
  const checkRow = (length: number, characters: number): void => {
    const cure = "Check that it is a table with one sample a row, and that its quotation marks are closed.";
    checkLimit("sampleValues", length - 1, name, cure);
    checkLimit("rowCharacters", characters, name, cure);
  };
  for (const chunk of withEnd(chunks)) {
    rest += chunk ?? "";
    // Waiting for twice the text keeps a very long row from being scanned again for every chunk.
    if (chunk !== null && rest.length < wanted) continue;
    for (let isWhole = true; isWhole && rest !== "";) {
      let at = 0;
      for (const split of cells.split(rest, SEPARATORS[separator], mark, MOST_CELLS)) {
        checkRow(split.length, Math.min(split.next, rest.length) - at);
        isWhole = chunk === null || split.next <= rest.length;
        if (!isWhole) break;
        if (split.lines === 0)
          throw new UserError(`${name}, row ${line}: a quotation mark is never closed. Remove it, or close it.`);
        const row = new ScannedRow(rest, cells, split, line, decimal);
        if (usedLength(row) > 0) yield row;
        at = split.next;
        line += split.lines;
      }
      rest = rest.slice(at);
    }
    wanted = Math.min(2 * rest.length, LIMITS.rowCharacters.most + 1);
  }
}

function* withEnd(chunks: Iterable<string>): Generator<string | null> {
  yield* chunks;
  yield null;
}
