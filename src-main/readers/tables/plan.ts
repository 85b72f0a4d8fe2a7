import type { Texts } from "../../data/labels.ts";
import { ALL_SHEETS } from "../../formats/tables/grid.ts";
import type { Notes } from "../assemble.ts";
import { findField } from "../labels/fields.ts";
import { nameFields } from "../labels/from-names.ts";
import { fieldsOf, placeItems } from "../labels/index.ts";
import { COVARIATE_NAME, LABEL_NAME } from "../labels/titles.ts";
import { type Field, type Listing, RANK } from "../labels/types.ts";
import { partOfName } from "../parts.ts";
import { alignColumns, matchByName, mergeColumns } from "./align.ts";
import { hasPlainLabel, labelCandidates } from "./guesses.ts";
import { namedLabel, type ReadColumns, spellColumn } from "./label-column.ts";
import { splitLabelSheets } from "./label-files.ts";
import { chooseRoles, hasTitle, type Roles } from "./roles.ts";
import { type Opened, sharedDialect, type Sheet } from "./sheets.ts";
import { checkWhole, type Column, readLabels } from "./table.ts";

/** How tables would become a dataset. */
export interface Plan {
  sheets: Sheet[];
  labelSheets: Sheet[];
  /** An item for each of `sheets`. */
  listing: Listing;
  /** For each sheet, its columns in the order of `columns`. */
  aligned: Column[][];
  columns: Column[];
  read: ReadColumns;
  roles: Roles;
  /** The label column was chosen by its place alone. */
  isGuessed: boolean;
}

/** The names of a workbook's sheets, as their classes. */
export function tabFields(sheets: Sheet[]): Field[] {
  const values = sheets.flatMap(({ tab }) => (tab && !partOfName(tab) ? [tab] : []));
  if (values.length < sheets.length) return [];
  const sheet = { keys: ["sheet"], words: "its sheet's name", values, asGroup: RANK.file, mustNest: true };
  // control1, control2, … are a sheet for each person.
  const words = nameFields(values, "sheet:words", sheet.words).filter(({ keys }) => keys[0] === "sheet:words");
  const asClass = words.length > 0 ? RANK.onRequest : RANK.stated;
  return [{ ...sheet, asClass }, ...words.map((field) => ({ ...field, asClass: RANK.stated }))];
}

/** A competition's test file has every column but the label. */
function isUnlabelledTest(sheet: Sheet, first: Sheet, notes: Notes): boolean {
  if (sheet.part !== "test" || sheet.columns.length !== first.columns.length - 1) return false;
  const { label: wanted } = notes.options;
  const label = wanted
    ? namedLabel(first.columns, wanted, first.name)[0]
    : labelCandidates(first.columns).at(0)?.column;
  if (!label || (sheet.frame.header && matchByName(sheet, [label.name])[0])) return false;
  notes.warnings.push(`${sheet.name} has no label column, so it is left out. A trained model can classify it.`);
  return true;
}

/** A column that is named as the label, or as a rating, whatever its values. */
function ratingColumn(columns: Column[]): Column | undefined {
  const named = (pattern: RegExp): Column | undefined =>
    columns.findLast(({ title, numbers }) => numbers > 0 && pattern.test(title));
  return named(LABEL_NAME) ?? named(/rating|valence|arousal|score$/i);
}

function describeSamples(sheets: Sheet[], notes: Notes): void {
  const { options, reading, guesses } = notes;
  const isTurned = sheets[0].isTransposed === true;
  if (isTurned && !options.layout) guesses.push("Each column is a sample, and each row a feature.");
  if (isTurned) options.layout = "columns";
  if (sheets[0].tab) options.sheet = ALL_SHEETS;
  const alternatives = [...(reading.sample?.alternatives ?? [])];
  if (!sheets[0].frame.grid.titles)
    alternatives.push({ words: isTurned ? "a row" : "a column", options: { layout: isTurned ? "rows" : "columns" } });
  if (new Set(sheets.map(({ file }) => file)).size > 2)
    alternatives.push({ words: "a whole file", options: { layout: "files" } });
  reading.sample = { words: isTurned ? "a column" : "a row", alternatives };
}

export function planTables({ sheets: all, lists }: Opened, notes: Notes): Plan {
  const { options } = notes;
  Object.assign(options, sharedDialect(all));
  const { values, labels: labelSheets } = splitLabelSheets(all);
  describeSamples(values, notes);
  const first = values.find(({ part }) => part !== "test") ?? values[0];
  const sheets = values.filter((sheet) => sheet === first || !isUnlabelledTest(sheet, first, notes));
  const aligned = sheets.map((sheet) => alignColumns(sheet, first, notes.warnings));
  const columns = mergeColumns([first.columns, ...aligned.filter((_, at) => sheets[at] !== first)]);
  const read = (wanted: Column[]): Texts[] => {
    const parts = sheets.map((sheet, at) => {
      const own = wanted.map((column) => aligned[at][columns.indexOf(column)]);
      checkWhole(sheet, own);
      return readLabels(sheet, own);
    });
    return parts.length === 1 ? parts[0] : wanted.map((_, at) => parts.flatMap((lists) => lists[at]));
  };

  const files = sheets.map(({ file }) => file);
  const listing = placeItems(files, lists);
  const outside = [...tabFields(sheets), ...fieldsOf(listing, true)];
  const isOutside = (word: string): boolean =>
    !/^\d+$/.test(word) &&
    (findField(outside, word) !== undefined ||
      labelSheets.some((sheet) => word === "subject" || hasTitle(sheet.columns, word)));
  const [best] = labelCandidates(columns);
  // Beside files that name classes, a column such as sex is a feature.
  const least = best && COVARIATE_NAME.test(best.column.title) ? RANK.file : RANK.hinted;
  const isStated = outside.some(({ asClass = 0 }) => asClass >= least) && !hasPlainLabel(columns);
  // ARFF keeps its class last.
  const declaredLast = first.frame.grid.titles && columns.at(-1);
  const hasOthers = labelSheets.length > 0 || outside.some(({ asClass }) => asClass);
  if (options.threshold === undefined ? !best && !hasOthers : !hasOthers)
    options.label ??= (ratingColumn(columns) ?? declaredLast)?.name;
  const { label } = options;
  const isNamedElsewhere =
    label !== undefined && !hasTitle(columns, label) && (isOutside(label) || /:(words|\d+)$/.test(label));
  const isLabelledElsewhere = labelSheets.length > 0 || isNamedElsewhere || (label === undefined && isStated);
  const count = sheets.reduce((sum, sheet) => sum + sheet.count, 0);
  const roles = chooseRoles({ name: first.name, count, columns, read, isLabelledElsewhere, isOutside }, notes);
  const used = new Set([...roles.label, roles.group, roles.split, ...roles.features.map(({ column }) => column)]);
  options.ignore = columns.filter((column) => !used.has(column)).map((column) => spellColumn(column, columns));
  const isGuessed = label === undefined && roles.label.length > 0 && !best?.isNamed;
  return { sheets, labelSheets, listing, aligned, columns, read, roles, isGuessed };
}
