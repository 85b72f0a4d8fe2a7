/** A text recording as columns, before their roles are known. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted } from "../../base/words.ts";
import type { Delimited } from "../tables/delimited.ts";
import { isMissing } from "../tables/numbers.ts";
import { cellsOf, firstRows, type Row, usedLength } from "../tables/rows.ts";

export interface Column {
  /** Empty where the file has no header. */
  name: string;
  /** By sample; NaN for text and for what is missing. */
  values: Float64Array;
  /** The cells that hold text, by sample. */
  texts: Map<number, string>;
}

export interface Columns {
  columns: Column[];
  /** The line of the file that holds a sample. */
  lines: number[];
  /** Hz, where the lines above the samples state it. */
  rate: number | undefined;
  warnings: string[];
}

/** OpenBCI's "%Sample Rate = 250 Hz", Emotiv's "sampling rate:eeg_128" and OpenViBE's "Time:512Hz". */
const STATED_RATE =
  /(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)\W{1,5}(?:hz\W{1,5}|eeg_)?|^time:(?=\d+hz))(\d+(?:\.\d+)?)(?![\d.]| ?khz)/im;

function countNumbers(row: Row): number {
  let count = 0;
  for (let column = 0; column < row.length; column++) if (!Number.isNaN(row.number(column))) count++;
  return count;
}

/** The names of the columns, and the line on which the samples start, below any title, comments or row of units. */
export function findHeader(
  table: Delimited,
): { names: string[]; firstLine: number; first: string[]; rate?: number } | null {
  const rows = firstRows(table.rows(), 60);
  const widths = rows.map(countNumbers).sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  const first = rows.findIndex(
    (row) => countNumbers(row) > usual / 2 && countNumbers(row) >= usedLength(row) / 3 && !looksNamed(row, rows),
  );
  if (first < 0) return null;
  const header = rows.slice(0, first).findLast((row) => usedLength(row) >= usual && !holdsUnits(cellsOf(row)));
  const width = Math.max(...rows.slice(first).map(usedLength));
  const names = header ? cellsOf(header).slice(0, Math.max(width, usedLength(header))) : Array<string>(width).fill("");
  const above = rows.slice(0, first).map((row) => cellsOf(row).join(" "));
  return {
    names,
    firstLine: rows[first].line,
    first: cellsOf(rows[first]),
    rate: Number(STATED_RATE.exec(above.join("\n"))?.[1]) || undefined,
  };
}

function holdsUnits(cells: string[]): boolean {
  return cells.every(isMissing) || cells.some((cell) => /^[[(]?[uµμm]?v[\])]?$/i.test(cell));
}

/** A header may number its channels, but has a word above the first column of numbers. */
function looksNamed(row: Row, rows: Row[]): boolean {
  const last = rows[rows.length - 1];
  return Number.isNaN(row.number(0)) && !isMissing(row.text(0)) && !Number.isNaN(last.number(0));
}

function grown(values: Float64Array): Float64Array {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** Whether the last row lacks a number where the rows before it have one: a total, or a row that was cut off. */
function endsInStrayRow(columns: Column[], count: number): boolean {
  const lacks = ({ values }: Column): boolean =>
    Number.isNaN(values[count - 1]) && !Number.isNaN(values[count - 2] + values[0]);
  return count > 2 && columns.slice(0, -1).some(lacks);
}

export function readColumns(table: Delimited, file: string): Columns {
  const header = findHeader(table);
  if (!header) throw new UserError(`${file} holds no rows of numbers. A recording has one row for each sample.`);
  checkLimit(
    "channels",
    header.names.length,
    file,
    "A recording has one column for each channel, and one row for each sample.",
  );
  const columns: Column[] = header.names.map((name) => ({ name, values: new Float64Array(256), texts: new Map() }));
  const lines: number[] = [];
  const skipped: number[] = [];
  for (const row of table.rows()) {
    if (row.line < header.firstLine) continue;
    const sample = lines.length;
    if (sample === columns[0].values.length) {
      checkLimit("values", sample * columns.length, file, "Split the recording.");
      for (const column of columns) column.values = grown(column.values);
    }
    let numbers = 0;
    for (let at = 0; at < columns.length; at++)
      if (!Number.isNaN((columns[at].values[sample] = row.number(at)))) numbers++;
    if (numbers === 0) {
      // Mind Monitor gives a marker a row of its own, with just the time. It goes to the next sample.
      const [, marker, ...others] = cellsOf(row).flatMap((cell, at) => (cell === "" ? [] : [at]));
      const isMarker = marker === columns.length - 1 && others.length === 0 && /^\d/.test(row.text(0));
      if (isMarker) columns[marker].texts.set(sample, row.text(marker));
      else skipped.push(row.line);
      continue;
    }
    if (row.length > columns.length && usedLength(row) > columns.length) {
      const cause = `it has ${usedLength(row)} cells where ${columns.length} are expected`;
      throw new UserError(
        `${file}, row ${row.line}: ${cause}. Mend that row, or say how cells are separated with --separator.`,
      );
    }
    for (let at = 0; numbers < columns.length && at < columns.length; at++) {
      const { values, texts } = columns[at];
      if (Number.isNaN(values[sample]) && !isMissing(row.text(at))) texts.set(sample, row.text(at));
    }
    lines.push(row.line);
  }
  if (endsInStrayRow(columns, lines.length)) skipped.push(...lines.splice(-1));
  for (const column of columns) {
    column.values = column.values.subarray(0, lines.length);
    column.texts.delete(lines.length);
  }
  const note = `${file}: skipped ${counted(skipped.length, "row")} with no whole sample, the first being row ${skipped[0]}.`;
  return { columns, lines, rate: header.rate, warnings: skipped.length > 0 ? [note] : [] };
}

/** A column by its name, in any case, or by its number from 1. */
export function requireColumn(names: string[], wanted: string, file: string): number {
  const named = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
  const index = named >= 0 ? named : Number(wanted) - 1;
  if (Number.isInteger(index) && index >= 0 && index < names.length) return index;
  const has = names.map((name, at) => name || at + 1).join(", ");
  throw new UserError(`${file} has no column ${wanted}. Choose among ${has}.`, "bad-input", "label");
}
