import { UserError } from "../../../native-workers/base/errors.ts";
import { counted } from "../../base/words.ts";
import type { Notes } from "../assemble.ts";
import { isSubjectName, LABEL_NAME } from "../labels/titles.ts";
import { likeness, wordsOf } from "../parts.ts";
import { matchByName } from "./align.ts";
import { labelCandidates, looksLikeId } from "./guesses.ts";
import type { Sheet } from "./sheets.ts";
import { findColumn, readLabels } from "./table.ts";

/** Tables of values, and those that only label them: a single column or row, or a few columns beside far more. */
export function splitLabelSheets(sheets: Sheet[]): { values: Sheet[]; labels: Sheet[] } {
  const widest = sheets.reduce((most, { count, columns }) => Math.max(most, count > 1 ? columns.length : 0), 0);
  const isLabels = ({ columns, count }: Sheet): boolean =>
    (columns.length === 1 && widest > 1) ||
    (columns.length <= 3 && widest > columns.length + 1) ||
    (count === 1 && sheets.some((other) => other.count === columns.length && other.columns.length !== columns.length));
  const labels = sheets.filter(isLabels);
  return labels.length < sheets.length
    ? { values: sheets.filter((sheet) => !labels.includes(sheet)), labels }
    : { values: sheets, labels: [] };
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
export function groupsFromFile(table: Sheet, candidates: Sheet[], notes: Notes): (string | null)[] | undefined {
  const source = closestTo(table, candidates.filter(namesGroups));
  if (source?.count !== table.count || source.columns.length > 1 || candidates.every(namesGroups)) return undefined;
  notes.guesses.push(`Rows of ${table.name} that agree in ${source.name} form a group, which folds keep together.`);
  return readLabels(source, source.columns)[0];
}

/** A table's labels from a file of labels: by id where both have one, else row by row. */
export function labelsFromFile(table: Sheet, candidates: Sheet[], notes: Notes): (string | null)[] | null {
  const others = candidates.filter((sheet) => !namesGroups(sheet));
  const source = closestTo(table, others.length > 0 ? others : candidates);
  if (!source) return null;
  notes.guesses.push(`The labels of ${table.name} are in ${source.name}.`);
  const { columns } = source;
  if (source.count === 1 && columns.length === table.count) return readLabels(source, columns).flat();

  const wanted = notes.options.label;
  const label = wanted ? findColumn(columns, wanted, source.name, "label") : labelCandidates(columns).at(0)?.column;
  const key = columns.find((column) => column !== label && columns.length > 1 && looksLikeId(column, columns));
  const ownKey = key?.title
    ? matchByName(table, [key.name])[0]
    : key && [table.columns[0]].find((column) => looksLikeId(column, table.columns));
  const [labels, keys] = readLabels(source, [label ?? columns[columns.length - 1], ...(key ? [key] : [])]);
  if (ownKey && new Set(keys).size === keys.length) {
    const byKey = new Map(keys.map((id, at) => [id, labels[at]]));
    return readLabels(table, [ownKey])[0].map((id) => byKey.get(id) ?? null);
  }
  if (source.count === table.count) return labels;
  // pandas heads a column with no name by 0, which only the count tells from a label.
  if (source.count === table.count + 1 && labels[0] === "0" && table.frame.header?.[0] === "0") return labels.slice(1);
  const sizes = `${counted(table.count, "row")}, but ${source.name} has ${counted(source.count, "label")}`;
  throw new UserError(`${table.name} has ${sizes}. Give one label for each row, or an id column in both.`);
}

/** Where each file holds one class. */
export function classOfFile({ name }: Sheet): string {
  return name.replace(/\.[^.]*$/, "").replace(/^(train|test)\w*\//i, "");
}
