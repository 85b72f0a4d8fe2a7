import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { nameOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { hasImageExtension } from "../../formats/images/decode.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import { cellsOf, usedLength } from "../../formats/tables/rows.ts";
import type { NameIndex } from "./name-index.ts";
import { GROUP_NAME, ID_NAME, isSubjectName, LABEL_HINT, LABEL_NAME, titleKey } from "./titles.ts";

const FILE_TITLE = /file|image|img|path|picture|photo|name/i;
const PART_TITLE = /^(split|part|partition|set|subset|usage|data ?set|train[ _/-]?test)$/i;
/** More text files than this are notes on single images. */
const MOST_TABLES = 20;
const MOST_COLUMNS = 200;

/** A table in which one column names images. Columns count from 0. */
export interface LabelTable {
  file: InputFile;
  name: string;
  /** Empty strings where there is no header. */
  titles: string[];
  rows: { line: number; cells: string[] }[];
  fileColumn: number;
}

/** The column that names the most images. A row number can match names such as 7.png, so other signs count too. */
function findFileColumn(rows: LabelTable["rows"], width: number, index: NameIndex): number | null {
  const step = Math.ceil(rows.length / 5000);
  const probed = rows.filter((_, at) => at % step === 0);
  const scores = Array.from({ length: width }, (_, column) => {
    const cells = [...new Set(probed.map(({ cells }) => cells[column] ?? ""))];
    const found = cells.filter((cell) => index.find(cell).length > 0);
    if (found.some(hasImageExtension)) return 4 * found.length;
    if (2 * cells.length <= probed.length) return 0;
    return found.length * (FILE_TITLE.test(rows[0].cells[column] ?? "") ? 2 : 1);
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : null;
}

async function openLabelTable(file: InputFile, index: NameIndex, options: ReadOptions): Promise<LabelTable | null> {
  const all: LabelTable["rows"] = [];
  for (const row of (await openGrid(file, nameOf(file), options)).rows()) {
    if (usedLength(row) > MOST_COLUMNS) return null;
    all.push({ line: row.line, cells: cellsOf(row).slice(0, usedLength(row)) });
  }
  const width = all.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const fileColumn = findFileColumn(all, width, index);
  if (fileColumn === null || width < 2) return null;
  const firstMatch = all.findIndex(({ cells }) => index.find(cells[fileColumn] ?? "").length > 0);
  // A title above the header is narrower than the records.
  const wide = all.findIndex(({ cells }) => cells.length >= all[firstMatch].cells.length);
  // A row of topics above the header has gaps.
  const top =
    wide + 1 < firstMatch && all[wide].cells.includes("") && !all[wide + 1].cells.includes("") ? wide + 1 : wide;
  const corner = all[top].cells[fileColumn];
  const looksLikeHeader = top < firstMatch && !hasImageExtension(corner) && !/\d$/.test(corner);
  const hasHeader = options.header ? options.header === "yes" : looksLikeHeader;
  const titles = Array.from({ length: width }, (_, column) => (hasHeader ? (all[top].cells[column] ?? "") : ""));
  return { file, name: nameOf(file), titles, rows: all.slice(hasHeader ? top + 1 : top), fileColumn };
}

/** The tables among `files` that name images. One that cannot be read is reported, since it may be the one meant. */
export async function findLabelTables(
  files: InputFile[],
  index: NameIndex,
  options: ReadOptions,
  warnings: string[],
): Promise<LabelTable[]> {
  const tables: LabelTable[] = [];
  // A competition's sample submission lists the test images under made-up labels.
  const candidates = files
    .filter((file) => isTableFile(file) && !/submission/i.test(nameOf(file)))
    .sort((first, second) => second.size - first.size);
  for (const file of candidates.slice(0, MOST_TABLES)) {
    try {
      const table = await openLabelTable(file, index, options);
      if (table) tables.push(table);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warnings.push(error.message);
    }
  }
  return tables;
}

export function columnName({ titles }: LabelTable, column: number): string {
  return titles[column] || String(column + 1);
}

function columnTitled(table: LabelTable, test: (title: string) => boolean): number | null {
  const column = table.titles.findIndex((title, at) => at !== table.fileColumn && test(title));
  return column < 0 ? null : column;
}

function columnList(table: LabelTable): string {
  return listed(
    table.titles.map((_, column) => quoted(columnName(table, column))),
    20,
  );
}

/** By its title, or counted from 1. */
function namedColumn(table: LabelTable, wanted: string, option: string): number {
  const column = columnTitled(table, (title) => titleKey(title) === titleKey(wanted)) ?? Number(wanted) - 1;
  if (column in table.titles && column !== table.fileColumn) return column;
  const message = `${table.name} has no column ${quoted(wanted)} for the ${option}. Its columns are ${columnList(table)}.`;
  throw new UserError(message, "bad-input", option);
}

export function partColumn(table: LabelTable): number | null {
  return columnTitled(table, (title) => PART_TITLE.test(title));
}

export function groupColumn(table: LabelTable, wanted: string | undefined): number | null {
  const guessed = columnTitled(table, isSubjectName) ?? columnTitled(table, (title) => GROUP_NAME.test(title));
  if (wanted === undefined || (wanted === "subject" && guessed !== null)) return guessed;
  return wanted === "none" || wanted === "file" ? null : namedColumn(table, wanted, "group");
}

/** Null where the table gives no labels. With class folders to fall back on, only a plain title counts. */
export function labelColumn(table: LabelTable, options: ReadOptions, hasClassFolders: boolean): number | null {
  if (options.label) return namedColumn(table, options.label, "label");
  const titled = columnTitled(table, (title) => LABEL_NAME.test(title));
  if (titled !== null || hasClassFolders) return titled;
  const taken = [table.fileColumn, partColumn(table), groupColumn(table, options.group)];
  const isUsable = (column: number): boolean => {
    const values = new Set(table.rows.map(({ cells }) => cells[column] ?? ""));
    const isId = ID_NAME.test(table.titles[column]) && !LABEL_HINT.test(table.titles[column]);
    return !taken.includes(column) && !isId && values.size > 1 && (values.size < table.rows.length || values.size < 4);
  };
  const usable = [...table.titles.keys()].filter(isUsable);
  const hinted = usable.filter((column) => LABEL_HINT.test(table.titles[column]));
  const candidates = hinted.length > 0 ? hinted : usable;
  // Beside the file names alone, a column called "group" or "subject" is the class.
  if (candidates.length < 2)
    return candidates[0] ?? (table.titles.length === 2 && partColumn(table) === null ? 1 - table.fileColumn : null);
  const message = `${table.name}: it is not clear which column holds the class. Choose among ${columnList(table)} with --label.`;
  throw new UserError(message, "ambiguous", "label");
}
