import { UserError } from "../../../native-workers/base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { labelOrNull } from "../../data/labels.ts";
import { isMissing } from "../../formats/tables/numbers.ts";
import { type Row, usedLength } from "../../formats/tables/rows.ts";
import type { RawSample } from "../fill.ts";
import { isSubjectName, LABEL_HINT, LABEL_NAME, LABEL_PART, titleKey } from "../labels/titles.ts";
import { describeRows, type Frame } from "./frame.ts";
import { interner, KeptCells } from "./kept-cells.ts";

/** What one pass over the records tells about a column. */
export interface Column {
  /** In the file, from 0. */
  index: number;
  /** Its header cell; empty where there is none. */
  title: string;
  /** The title, numbered if it is doubled; or "column 3". */
  name: string;
  numbers: number;
  texts: number;
  missing: number;
  /** How often each value occurs. Null where there are too many for classes, or the column is an unlikely label. */
  counts: Map<string, number> | null;
  /** Its numbers in the first records. */
  head: number[];
}

export interface Table {
  name: string;
  frame: Frame;
  count: number;
  /** All but those that have neither a title nor any content. */
  columns: Column[];
  warnings: string[];
  /** The record with the fewest cells. */
  shortest: { line: number; length: number };
  kept: KeptCells;
}

/** Several spellings of each class may yet be merged. */
const MOST_COUNTED = 4 * LIMITS.classes.most;

/** `mostKept` is how many numbers it may keep for `samplesToStore`. */
export function profileTable(frame: Frame, mostKept: number = 0): Table {
  const { name } = frame.grid;
  const columns = startColumns(frame);
  const skipped: number[] = [];
  const kept = new KeptCells(frame.width, mostKept);
  const numbers = new Float64Array(frame.width);
  const tallied = columns.filter(({ counts }) => counts);
  let count = 0;
  let shortest = { line: 0, length: Infinity };
  for (const row of frame.records(({ line }) => skipped.push(line))) {
    if (row.length > frame.width && usedLength(row) > frame.width) {
      const cure = "Remove the extra cells, or put quotation marks around a cell that holds the separator.";
      throw new UserError(
        `${name}, row ${row.line}: ${usedLength(row)} cells, where the table has ${frame.width}. ${cure}`,
      );
    }
    if (row.length < shortest.length) shortest = { line: row.line, length: row.length };
    readNumbers(row, columns, numbers);
    for (const column of tallied) countLabel(row, column, kept);
    kept.add(row.line, numbers);
    count++;
  }
  for (const column of columns) column.numbers = count - column.texts - column.missing;
  const isUsed = (column: Column): boolean => column.title !== "" || column.numbers + column.texts > 0;
  if (count === 0 || !columns.some(isUsed))
    throw new UserError(`${name} has no rows of data. Check that it was saved in full.`);
  const warnings = skipped.length > 0 ? [`${name}: skipped ${describeRows(skipped)} of notes, totals or headers.`] : [];
  return { name, frame, count, columns: columns.filter(isUsed), warnings, shortest, kept };
}

function startColumns(frame: Frame): Column[] {
  const numeric = new Set(frame.numeric);
  const edges = new Set([...frame.numeric.slice(0, 3), ...frame.numeric.slice(-3)]);
  const uses = new Map<string, number>();
  return Array.from({ length: frame.width }, (_, index) => {
    const title = frame.header?.[index] ?? "";
    const use = (uses.get(titleKey(title)) ?? 0) + 1;
    uses.set(titleKey(title), use);
    const isTelling =
      [LABEL_NAME, LABEL_PART, LABEL_HINT].some((pattern) => pattern.test(title)) || isSubjectName(title);
    return {
      index,
      title,
      name: title === "" ? `column ${index + 1}` : use > 1 ? `${title} (${use})` : title,
      numbers: 0,
      texts: 0,
      missing: 0,
      counts: isTelling || edges.has(index) || !numeric.has(index) ? new Map() : null,
      head: frame.head.map((row) => row.number(index)),
    };
  });
}

/** Fills `numbers` with the row's cells, and counts those that are none. */
function readNumbers(row: Row, columns: Column[], numbers: Float64Array): void {
  const plain = row.plainNumbers ?? [];
  numbers.fill(NaN, plain.length).set(plain.length > numbers.length ? plain.slice(0, numbers.length) : plain);
  for (let index = 0; index < numbers.length; index++) {
    if (!Number.isNaN(numbers[index])) continue;
    numbers[index] = row.number(index);
    if (Number.isNaN(numbers[index])) columns[index][isMissing(row.text(index)) ? "missing" : "texts"]++;
  }
}

function countLabel(row: Row, column: Column, kept: KeptCells): void {
  const { counts, index } = column;
  if (!counts) return;
  const label = labelAt(row, index);
  if (label !== null) counts.set(label, (counts.get(label) ?? 0) + 1);
  if (counts.size <= MOST_COUNTED) return kept.addLabel(index, label);
  column.counts = null;
  kept.labels.delete(index);
}

/** A cell as a label. 1.0, 1,0 and 1.000e+00 are all what the user calls 1. */
function labelAt(row: Row, column: number): string | null {
  const text = row.text(column);
  const isDecimal = /^[-+]?\d*[.,]\d/.test(text) && Number.isFinite(row.number(column));
  return isDecimal ? String(row.number(column)) : labelOrNull(text);
}

/** "column 2", or `column 2 ("diagnosis")`. */
export function describeColumn({ index, title }: Column): string {
  return title === "" ? `column ${index + 1}` : `column ${index + 1} (${quoted(title)})`;
}

/** The column that an option names, by its name or counted from 1. */
export function findColumn(columns: Column[], wanted: string, subject: string, option: string): Column {
  const found =
    columns.find(({ title }) => title === wanted) ??
    columns.find(({ name }) => titleKey(name) === titleKey(wanted)) ??
    columns.find(({ index }) => String(index + 1) === wanted.trim());
  if (found) return found;
  const titles = columns.flatMap(({ title }) => (title === "" ? [] : [quoted(title)]));
  const numbers = `a number from ${columns[0].index + 1} to ${columns[columns.length - 1].index + 1}`;
  const choices = titles.length > 0 ? `${numbers}, or one of ${listed(titles, 12)}` : `${numbers}; it has no header`;
  throw new UserError(`${subject} has no column ${quoted(wanted)}. Give ${choices}.`, "bad-input", option);
}

/** Refuses a table in which a record ends before these columns do. */
export function checkWhole({ name, shortest, frame }: Table, columns: Column[]): void {
  if (columns.every(({ index }) => index < shortest.length)) return;
  throw new UserError(
    `${name}, row ${shortest.line}: only ${counted(shortest.length, "cell")}, where the table has ${frame.width}. ` +
      "The file may be cut off. Complete the row or remove it.",
  );
}

/** Whole columns as labels, in one pass. */
export function readLabels(table: Table, columns: Column[]): (string | null)[][] {
  const kept = columns.map(({ index }) => table.kept.labels.get(index));
  if (kept.every((labels) => labels !== undefined)) return kept.map((labels) => [...labels]);
  const lists = columns.map((): (string | null)[] => []);
  const intern = interner();
  for (const row of table.frame.records()) {
    columns.forEach(({ index }, at) => lists[at].push(intern(labelAt(row, index))));
  }
  return lists;
}

/** Each wanted record's numbers in `features`. `id` adds to its place what the user calls the sample. */
export function* readSamples(
  table: Table,
  features: Column[],
  id: Column | undefined,
  isWanted: (index: number) => boolean,
): Generator<RawSample> {
  const indices = Int32Array.from(features, ({ index }) => index);
  const values = new Float64Array(features.length);
  let index = -1;
  for (const row of table.frame.records()) {
    if (!isWanted(++index)) continue;
    for (let at = 0; at < indices.length; at++) {
      values[at] = row.number(indices[at]);
      if (Number.isNaN(values[at]) && !isMissing(row.text(indices[at]))) throw notANumber(table, row, features[at]);
    }
    // A copy: a slice would keep the whole chunk of text alive.
    const known = id && Buffer.from(row.text(id.index)).toString();
    yield { index, values, place: known ? `row ${row.line} (${known})` : `row ${row.line}` };
  }
}

/** The same, to become samples as they stand. Where that loses nothing, they come rounded from the first pass. */
export const samplesToStore: typeof readSamples = function* (table, features, id, isWanted) {
  const { kept } = table;
  // A cell of text is an error, and an id is text: both are quoted from the file.
  const withText = new Set(table.columns.flatMap(({ index, texts }) => (texts > 0 ? index : [])));
  const areKept = !id && features.every(({ index }) => kept.holds(index) && !withText.has(index));
  if (!areKept || !kept.lines.every((_, index) => isWanted(index)))
    return yield* readSamples(table, features, id, isWanted);
  const indices = Int32Array.from(features, ({ index }) => index);
  const values = new Float32Array(features.length);
  for (let index = 0; index < kept.lines.length; index++) {
    kept.read(index, indices, values);
    yield { index, values, place: `row ${kept.lines[index]}` };
  }
};

function notANumber(table: Table, row: Row, column: Column): UserError {
  const cell = row.text(column.index);
  const subject = `${table.name}, row ${row.line}, ${describeColumn(column)}: ${quoted(cell)} is not a number`;
  if (/^[-+]?[\d.,]+$/.test(cell)) {
    return new UserError(`${subject} as the file's others are written. Use one decimal mark throughout.`);
  }
  return new UserError(`${subject}. Correct it, empty the cell, or leave the column out with --ignore.`);
}
