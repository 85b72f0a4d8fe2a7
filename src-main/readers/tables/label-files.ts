/** Tables that label the rows of another: a column of classes, or a sheet of facts about each id. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, namesIn } from "../../base/words.ts";
import { labelKey, type Texts } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";
import { rankColumn } from "../labels/columns.ts";
import { isSubjectName, LABEL_NAME } from "../labels/titles.ts";
import type { Field } from "../labels/types.ts";
import { likeness, wordsOf } from "../parts.ts";
import { matchByName } from "./align.ts";
import { hasPlainLabel, labelCandidates, looksLikeId } from "./guesses.ts";
import { chooseLabel, columnWords, labelsIn, spellColumn } from "./label-column.ts";
import type { Sheet } from "./sheets.ts";
import { type Column, readLabels } from "./table.ts";

function idColumns({ columns }: Sheet): Column[] {
  return columns.filter(
    (column) => columns.length > 1 && (looksLikeId(column, columns) || isSubjectName(column.title)),
  );
}

/** Whether a sheet with other columns than the table's gives the classes that the table lacks, by id. */
function describes(sheet: Sheet, table: Sheet): boolean {
  if (sheet === table || !sheet.frame.header || idColumns(sheet).length === 0 || idColumns(table).length === 0)
    return false;
  const shared = matchByName(table, namesIn(sheet.columns)).filter(Boolean).length;
  return (
    2 * shared < sheet.columns.length && labelCandidates(sheet.columns).length > 0 && !hasPlainLabel(table.columns)
  );
}

/** Tables of values, and those that only label them: a single column or row, or a few columns beside far more. */
export function splitLabelSheets(sheets: Sheet[]): { values: Sheet[]; labels: Sheet[] } {
  const widest = sheets.reduce((most, { count, columns }) => Math.max(most, count > 1 ? columns.length : 0), 0);
  const isLabels = (sheet: Sheet): boolean => {
    const { columns, count } = sheet;
    return (
      (columns.length === 1 && widest > 1) ||
      (columns.length <= 3 && widest > columns.length + 1) ||
      (count === 1 &&
        sheets.some((other) => other.count === columns.length && other.columns.length !== columns.length)) ||
      sheets.slice(0, 3).some((table) => describes(sheet, table))
    );
  };
  const labels = sheets.filter(isLabels);
  const values = sheets.filter((sheet) => !labels.includes(sheet));
  return values.length > 0 ? { values, labels } : { values: sheets, labels: [] };
}

function ownWords({ name }: Sheet): string[] {
  return wordsOf(name.slice(name.lastIndexOf("/") + 1));
}

function namesLabels(sheet: Sheet): boolean {
  return ownWords(sheet).some((word) => LABEL_NAME.test(word));
}

/** As subject_train.txt does beside y_train.txt. */
function namesGroups(sheet: Sheet): boolean {
  return !namesLabels(sheet) && ownWords(sheet).some((word) => isSubjectName(word) || /^groups?$/.test(word));
}

/** The one of the table's own part whose name is most like the table's. */
function closestTo(table: Sheet, candidates: Sheet[]): Sheet | undefined {
  const fit = (sheet: Sheet): number =>
    likeness(sheet.name, table.name) + (sheet.count === table.count ? 0.5 : 0) + (namesLabels(sheet) ? 0.25 : 0);
  return candidates
    .filter(({ part }) => !part || !table.part || part === table.part)
    .sort((a, b) => fit(b) - fit(a))
    .at(0);
}

/** A table's groups from a file of one column beside its labels. */
function groupsFromFile(table: Sheet, candidates: Sheet[]): Field[] {
  const source = closestTo(table, candidates.filter(namesGroups));
  if (source?.count !== table.count || source.columns.length > 1 || candidates.every(namesGroups)) return [];
  const title = ownWords(source).some(isSubjectName) ? "subject" : "group";
  const [values] = readLabels(source, source.columns);
  return [rankColumn({ keys: [title], words: `its line in ${source.name}`, values }, title)];
}

/** For each of the table's rows, the source's row: by id where both have one, else row by row. */
function matchRows(table: Sheet, source: Sheet, labels: Texts): (number | undefined)[] {
  for (const key of idColumns(source)) {
    const namesake = key.title ? matchByName(table, [key.name])[0] : undefined;
    const [keys] = readLabels(source, [key]);
    const own = namesake ?? idColumns(table).at(0);
    if (!own || new Set(keys).size < keys.length) continue;
    const rowOf = new Map(keys.map((id, row) => [labelKey(id ?? ""), row]));
    const rows = readLabels(table, [own])[0].map((id) => rowOf.get(labelKey(id ?? "")));
    // Under different titles, one may count from 0 and the other from 1.
    const found = rows.filter((row) => row !== undefined).length;
    const areMostFound = 2 * found > rows.length && (key.texts > 0 || source.count !== table.count);
    if (namesake || found === rows.length || areMostFound) return rows;
  }
  if (source.count === table.count) return [...labels.keys()];
  // pandas heads a column with no name by 0, which only the count tells from a label.
  if (source.count === table.count + 1 && labels[0] === "0" && table.frame.header?.[0] === "0")
    return [...labels.keys()].slice(1);
  const sizes = `${counted(table.count, "row")}, but ${source.name} has ${counted(source.count, "label")}`;
  throw new UserError(`${table.name} has ${sizes}. Give one label for each row, or an id column in both.`);
}

/** A table's labels from a file of labels, with that file's other columns. */
export function labelsFromFile(
  table: Sheet,
  candidates: Sheet[],
  notes: Notes,
): { labels: Texts; fields: Field[] } | null {
  const others = candidates.filter((sheet) => !namesGroups(sheet));
  const source = closestTo(table, others.length > 0 ? others : candidates);
  if (!source) return null;
  notes.guesses.push(`The labels of ${table.name} are in ${source.name}.`);
  notes.reading.label = { words: `its entry in ${source.name}`, alternatives: [] };
  const { columns } = source;
  const groups = groupsFromFile(table, candidates);
  const cells = readLabels(source, columns);
  if (source.count === 1 && columns.length === table.count) return { labels: cells.flat(), fields: groups };

  const read = (some: Column[]): Texts[] => some.map((column) => cells[columns.indexOf(column)]);
  // Several files of labels need not agree in their titles, so the choice is not spelled out.
  const aside = { ...notes, options: { ...notes.options }, guesses: [] };
  const found =
    columns.length > 1 || notes.options.label ? chooseLabel(columns, columns, read, source.name, aside) : [];
  if (found.length > 0) notes.reading.label.words += ` of ${source.name}`;
  const label = found.length > 0 ? found : columns.slice(-1);
  const labels = labelsIn(label, read(label));
  const rows = matchRows(table, source, labels);
  const inOrder = (texts: Texts): Texts => rows.map((row) => (row === undefined ? null : texts[row]));
  const fields = columns.flatMap((column, at) => {
    const [keys, words] = [[spellColumn(column, columns)], `${columnWords(column)} of ${source.name}`];
    return label.includes(column) ? [] : [rankColumn({ keys, words, values: inOrder(cells[at]) }, column.title)];
  });
  return { labels: inOrder(labels), fields: [...groups, ...fields] };
}
