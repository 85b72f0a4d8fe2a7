/** A text recording as columns, before their roles are known. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted } from "../../base/words.ts";
import type { Grid } from "../tables/grid.ts";
import { isMissing } from "../tables/numbers.ts";
import { cellsOf, type Row, usedLength } from "../tables/rows.ts";
import { findHeader, type Header } from "./csv-header.ts";
import type { Column } from "./markers.ts";

export interface Columns extends Pick<Header, "preamble" | "rate"> {
  columns: Column[];
  /** The line of the file that holds a sample. */
  lines: number[];
  warnings: string[];
}

/** Whether the last row lacks a number where the rows before it have one: a total, or a row that was cut off. */
function endsInStrayRow(columns: Column[], count: number): boolean {
  const lacks = ({ values }: Column): boolean =>
    Number.isNaN(values[count - 1]) && !Number.isNaN(values[count - 2] + values[0]);
  return count > 2 && columns.slice(0, -1).some(lacks);
}

function holdsOnlyNote(row: Row, column: number): boolean {
  return /^\d/.test(row.text(0)) && row.text(column) !== "" && cellsOf(row).filter(Boolean).length === 2;
}

function tooWide(row: Row, width: number, file: string): UserError {
  const cause = `it has ${usedLength(row)} cells where ${width} are expected`;
  return new UserError(
    `${file}, row ${row.line}: ${cause}. Mend that row, or say how cells are separated with --separator.`,
  );
}

export function readColumns(table: Grid, file: string): Columns {
  const header = findHeader(table);
  if (!header) throw new UserError(`${file} holds no rows of numbers. A recording has one row for each sample.`);
  const cure = "A recording has one column for each channel, and one row for each sample.";
  checkLimit("channels", header.names.length, file, cure);
  const columns: Column[] = header.names.map((name) => ({ name, values: new Float64Array(256), texts: new Map() }));
  const lines: number[] = [];
  const skipped: number[] = [];
  // muse-lsl adds a column once markers arrive. Unlike a damaged row, that one goes on to the end.
  let widened: { sample: number; refusal: UserError } | undefined;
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
      const last = columns.length - 1;
      const { texts } = columns[last];
      if (!holdsOnlyNote(row, last)) skipped.push(row.line);
      else texts.set(sample, [texts.get(sample) ?? [], row.text(last)].flat().join("\n"));
      continue;
    }
    if (row.length > columns.length && usedLength(row) > columns.length) {
      const isAppended =
        !widened && usedLength(row) === columns.length + 1 && Number.isInteger(row.number(columns.length));
      widened = { sample, refusal: tooWide(row, columns.length, file) };
      if (!isAppended) throw widened.refusal;
      const values = new Float64Array(columns[0].values.length).fill(row.number(columns.length), sample);
      columns.push({ name: "", values, texts: new Map() });
    }
    for (let at = 0; numbers < columns.length && at < columns.length; at++) {
      const { values, texts } = columns[at];
      if (Number.isNaN(values[sample]) && !isMissing(row.text(at))) texts.set(sample, row.text(at));
    }
    lines.push(row.line);
  }
  if (endsInStrayRow(columns, lines.length)) skipped.push(...lines.splice(-1));
  const added = widened && columns[columns.length - 1].values.subarray(widened.sample, lines.length);
  if (widened && !(added && added.length > 1 && added.every(Number.isInteger))) throw widened.refusal;
  for (const column of columns) {
    column.values = column.values.subarray(0, lines.length);
    column.texts.delete(lines.length);
  }
  const note = `${file}: skipped ${counted(skipped.length, "row")} with no whole sample, the first being row ${skipped[0]}.`;
  return { columns, lines, preamble: header.preamble, rate: header.rate, warnings: skipped.length > 0 ? [note] : [] };
}

/** A column by its name, in any case, or by its number from 1. Gives −1 for none. */
export function findColumn(names: string[], wanted: string): number {
  const named = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
  const index = named >= 0 ? named : Number(wanted) - 1;
  return Number.isInteger(index) && index >= 0 && index < names.length ? index : -1;
}

export function requireColumn(names: string[], wanted: string, file: string): number {
  const index = findColumn(names, wanted);
  if (index >= 0) return index;
  const has = names.map((name, at) => name || at + 1).join(", ");
  throw new UserError(`${file} has no column ${wanted}. Choose among ${has}.`, "bad-input", "label");
}

/** A copy with twice the room. */
function grown(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}
