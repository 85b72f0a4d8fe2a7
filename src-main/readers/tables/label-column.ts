/** Which of a table's columns hold its classes. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { namesIn, quoted } from "../../base/words.ts";
import type { Texts } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";
import { MOST_ALTERNATIVES } from "../labels/fields.ts";
import { findOneHot, oneHotLabels } from "../labels/one-hot.ts";
import { LABEL_NAME } from "../labels/titles.ts";
import { isNamedAsLabel, labelCandidates } from "./guesses.ts";
import { type Column, describeColumn, findColumn } from "./table.ts";

const MOST_ONE_HOT = 64;
const RANGE = /^(.+)\.\.(.+)$/;

/** Whole columns of all the tables, one after another. */
export type ReadColumns = (columns: Column[]) => Texts[];

/** What an option calls a column. */
export function spellColumn(column: Column, columns: Column[]): string {
  if (column.title !== "") return column.name;
  return columns.some(({ title }) => /^\d+$/.test(title)) ? `column ${column.index + 1}` : `${column.index + 1}`;
}

export function columnWords(column: Column): string {
  return column.title === "" ? `column ${column.index + 1}` : `the column ${quoted(column.name)}`;
}

/** The column that `wanted` names, or the one-hot columns FIRST..LAST. */
export function namedLabel(columns: Column[], wanted: string, subject: string): Column[] {
  const ends = columns.some(({ title }) => title === wanted) ? [wanted] : (RANGE.exec(wanted)?.slice(1) ?? [wanted]);
  const [from, to = from] = ends.map((end) => columns.indexOf(findColumn(columns, end, subject, "label")));
  if (from > to)
    throw new UserError(
      `${subject}: ${quoted(wanted)} runs backwards. Name the first column first.`,
      "bad-input",
      "label",
    );
  return columns.slice(from, to + 1);
}

/** The classes in one column, or in several that are one-hot. */
export function labelsIn(label: Column[], cells: Texts[]): Texts {
  const titles = label.map(({ title, index }) => title || `${index + 1}`);
  return label.length === 1 ? cells[0] : oneHotLabels(cells, titles);
}

/** The one-hot columns at an end of the table that `best` is one of; or else `best` alone. */
function withOneHot(best: Column, columns: Column[], read: ReadColumns): Column[] {
  const isBinary = (column: Column): boolean =>
    column.texts === 0 && column.head.every((value) => value === 0 || value === 1);
  let [from, to] = [columns.indexOf(best), columns.indexOf(best)];
  while (from > 0 && to - from < MOST_ONE_HOT && isBinary(columns[from - 1])) from--;
  while (to < columns.length - 1 && to - from < MOST_ONE_HOT && isBinary(columns[to + 1])) to++;
  if (LABEL_NAME.test(best.title) || !isBinary(best) || from === to) return [best];
  const near = columns.slice(from, to + 1);
  const found = findOneHot(read(near), namesIn(near));
  const run = found ? near.slice(found.from, found.to + 1) : [];
  // Of class_a and class_b, either is the label.
  return run.includes(best) && (run.length > 2 || !isNamedAsLabel(best, columns)) ? run : [best];
}

/** Follows the `label` option, or guesses among the `open` columns. Empty where none looks like a label. */
export function chooseLabel(
  columns: Column[],
  open: Column[],
  read: ReadColumns,
  subject: string,
  notes: Notes,
): Column[] {
  const wanted = notes.options.label;
  const candidates = labelCandidates(open);
  const [best] = candidates;
  const label =
    wanted === undefined ? best && withOneHot(best.column, open, read) : namedLabel(columns, wanted, subject);
  if (!label) return [];
  const [first, last] = [label[0], label[label.length - 1]];
  const rivals = candidates.filter(({ column }) => !label.includes(column)).slice(0, MOST_ALTERNATIVES);
  const [next] = rivals;
  const isByPlace = best?.column.title !== "" && !best?.isNamed;
  const isDoubtful =
    wanted === undefined && next !== undefined && next.score >= (isByPlace ? best.score / 3 : best.score - 1);
  const words =
    first === last ? columnWords(first) : `the one of ${columnWords(first)} to ${columnWords(last)} that is 1`;
  const alternatives = rivals.map(({ column }) => ({
    words: columnWords(column),
    options: { label: spellColumn(column, columns) },
  }));
  notes.reading.label = { words, alternatives, isDoubtful };
  notes.options.label = [...new Set([first, last])].map((column) => spellColumn(column, columns)).join("..");
  if (wanted === undefined) notes.guesses.push(`The label is ${first === last ? describeColumn(first) : words}.`);
  if (isDoubtful) {
    const doubt = `The label is taken from ${describeColumn(first)}, but ${describeColumn(next.column)} could be it too.`;
    notes.warnings.push(`${doubt} Choose with --label.`);
  }
  return label;
}
