/** Finds the sheets that list files, or the people whom the files are of. */
import { asRefusal } from "../../base/refusals.ts";
import { counted, quotedList } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import { cellsOf, firstRows, type Row, usedLength } from "../../formats/tables/rows.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { NameIndex } from "./name-index.ts";
import { EXTENSION, findKey, type Line } from "./sheet-key.ts";
import type { LabelSheet } from "./types.ts";

const SHEET_NAME = /label|participant|subject|patient|meta|pheno|class|truth|diagnos|demogr|info|annot|group/i;
/** More text files than this are samples, or notes on single files. */
const MOST_SHEETS = 20;
const LARGEST_SHEET_BYTES = 8 << 20;
const MOST_COLUMNS = 200;
const PROBED_ROWS = 5000;

type Split = { data: InputFile[]; sheets: LabelSheet[] };

function lineOf(row: Row): Line {
  return { line: row.line, cells: cellsOf(row).slice(0, usedLength(row)) };
}

async function openSheet(
  file: InputFile,
  files: InputFile[],
  index: NameIndex,
  options: ReadOptions,
): Promise<LabelSheet | null> {
  const grid = await openGrid(file, nameOf(file), options);
  const head = firstRows(grid.rows(), 300);
  const isMeasured = (row: Row): boolean =>
    row.length > 3 && cellsOf(row).every((cell) => /^[-+]?\d*[.,]\d/.test(cell));
  if (head.some((row) => usedLength(row) > MOST_COLUMNS) || head.slice(-3).some(isMeasured)) return null;
  const all = Array.from(grid.rows(), lineOf);
  const step = Math.ceil(all.length / PROBED_ROWS);
  const probed = all.filter((_, at) => at < 3 || at % step === 0);
  const key = findKey(probed, index, files.length);
  if (!key) return null;
  const rows = all.map((row) => {
    const cell = row.cells[key.keyColumn] ?? "";
    return { ...row, files: (key.isOfPeople ? index.findAllOf(cell) : index.find(cell)).map((at) => files[at]) };
  });
  const firstMatch = rows.findIndex((row) => row.files.length > 0);
  // A title above the header is narrower than the records.
  const wide = all.findIndex(({ cells }) => cells.length >= all[firstMatch].cells.length);
  // A row of topics above the header has gaps.
  const top =
    wide + 1 < firstMatch && all[wide].cells.includes("") && !all[wide + 1].cells.includes("") ? wide + 1 : wide;
  const corner = all[top].cells[key.keyColumn] ?? "";
  const looksLikeHeader =
    top < firstMatch && !/\d$/.test(corner) && (!EXTENSION.test(corner) || /\.(id|name)$/i.test(corner));
  const hasHeader = options.header ? options.header === "yes" : looksLikeHeader;
  const width = all.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const titles = Array.from({ length: width }, (_, column) => (hasHeader ? (all[top].cells[column] ?? "") : ""));
  return { file, name: nameOf(file), titles, rows: rows.slice(hasHeader ? top + 1 : top), ...key };
}

/** The tables that are likeliest to be sheets first. A competition's sample submission has made-up labels. */
function likelySheets(files: InputFile[]): InputFile[] {
  const isNamed = (file: InputFile): number => Number(SHEET_NAME.test(nameOf(file)) && !/\d/.test(nameOf(file)));
  return files
    .filter((file) => isTableFile(file) && !/submission/i.test(nameOf(file)))
    .sort((a, b) => isNamed(b) - isNamed(a) || a.parts.length - b.parts.length || b.size - a.size)
    .slice(0, MOST_SHEETS);
}

/** The tables among `others` that list `files`. One that cannot be read is reported, since it may be the one meant. */
export async function findSheets(files: InputFile[], others: InputFile[], notes: Notes): Promise<LabelSheet[]> {
  const candidates = likelySheets(others);
  const index = new NameIndex(candidates.length > 0 ? files : []);
  const sheets: LabelSheet[] = [];
  for (const file of candidates) {
    try {
      const sheet = await openSheet(file, files, index, notes.options);
      if (!sheet) continue;
      sheets.push(sheet);
      const absent = sheet.rows.flatMap(
        ({ cells, files: found }) => (found.length === 0 && cells[sheet.keyColumn]) || [],
      );
      if (absent.length > 0)
        notes.warnings.push(
          `${sheet.name} lists ${counted(absent.length, "name")} not found: ${quotedList(absent, 5)}.`,
        );
    } catch (error) {
      notes.warnings.push(asRefusal(error).message);
    }
  }
  return sheets;
}

/** Tells apart, among tables alone, the few that list the others. Those have names unlike the rest. */
export async function splitSheets(tables: InputFile[], notes: Notes): Promise<Split> {
  const patternOf = (file: InputFile): string => nameOf(file).replace(/\d+/g, "0");
  const uses = tally(tables.map(patternOf));
  const isOdd = (file: InputFile): boolean => uses.get(patternOf(file)) === 1 && file.size < LARGEST_SHEET_BYTES;
  const found = await findSheets(tables, tables.length < 3 ? [] : tables.filter(isOdd), startNotes(notes.options));
  const listsSeveral = ({ rows }: LabelSheet): boolean => rows.filter(({ files }) => files.length > 0).length > 1;
  const lists = found.filter(listsSeveral).map(({ file }) => file);
  const data = tables.filter((file) => !lists.includes(file));
  return { data, sheets: await findSheets(data, lists, notes) };
}
