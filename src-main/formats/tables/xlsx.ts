import readWorkbook from "read-excel-file/universal";
import { zipSync } from "fflate";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { listed, quoted, quotedList } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type InputFile, rangeOf } from "../bytes/files.ts";
import { listZip } from "../bytes/zip.ts";
import { guessDecimal } from "./delimited.ts";
import { ALL_SHEETS, type Grid } from "./grid.ts";
import type { DecimalMark } from "./numbers.ts";
import { type Row, rowOfCells, usedLength } from "./rows.ts";

interface Sheet {
  sheet: string;
  data: unknown[][];
}

const CURE = "Save the sheet as CSV.";

export async function openWorkbook(file: InputFile, name: string, options: ReadOptions): Promise<Grid> {
  const sheets = await readSheets(checkedCopy(file, name), name);
  const filled = sheets.filter(({ data }) => data.length > 0);
  const isAll = options.sheet === ALL_SHEETS && !sheets.some(({ sheet }) => sheet.toLowerCase() === ALL_SHEETS);
  const chosen = chooseSheet(sheets, isAll ? undefined : options.sheet, name);
  const others = filled.filter((other) => other !== chosen).map(({ sheet }) => quoted(sheet));
  const isGuess = others.length > 0 && !options.sheet;
  return {
    ...gridOf(chosen, name, options),
    guesses: isGuess ? [`${name}: the sheet ${quoted(chosen.sheet)} is read, not ${listed(others)}.`] : [],
    sheets: () => filled.map((each) => gridOf(each, `${name}/${each.sheet}`, options)),
  };
}

function gridOf({ sheet, data }: Sheet, name: string, options: ReadOptions): Grid {
  function* rows(decimal: DecimalMark, toCell: (cell: unknown) => string | number): Generator<Row> {
    for (const [index, cells] of data.entries()) {
      const row = rowOfCells(cells.map(toCell), index + 1, decimal);
      if (usedLength(row) > 0) yield row;
    }
  }

  // A decimal mark matters only for numbers that were typed in as text.
  const typed = rows("point", (cell) => (typeof cell === "string" ? cell : ""));
  const decimal = options.decimal ?? guessDecimal(typed, "tab", name);
  return { name, format: "XLSX", options: { sheet }, guesses: [], rows: () => rows(decimal, cellOf) };
}

async function readSheets(workbook: ArrayBuffer, name: string): Promise<Sheet[]> {
  let sheets: Sheet[];
  try {
    sheets = await readWorkbook(workbook);
  } catch {
    // The library has no one class of error for what it cannot parse.
    throw new UserError(`${name} is damaged: its sheets cannot be followed. Open it in Excel and save it again.`);
  }
  // A sheet that is one chart has no cells.
  return sheets.filter(({ data }) => Array.isArray(data));
}

function cellOf(cell: unknown): string | number {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell instanceof Date) return cell.toJSON() ?? "";
  return typeof cell === "number" ? cell : String(cell ?? "");
}

function chooseSheet(sheets: Sheet[], wanted: string | undefined, name: string): Sheet {
  if (sheets.length === 0) throw new UserError(`${name} has no sheets. ${CURE}`);
  if (wanted === undefined) {
    const scores = sheets.map(({ data }) =>
      data.reduce((sum, cells) => sum + cells.filter((cell) => /^[-+]?[\d.,]+(e|$)/.test(String(cell))).length, 0),
    );
    return sheets[scores.indexOf(Math.max(...scores))];
  }
  const found = sheets.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const tabs = sheets.map(({ sheet }) => sheet);
  const message = `${name} has no sheet ${quoted(wanted)}. Choose among ${quotedList(tabs, 40)}.`;
  throw new UserError(message, "bad-input", "sheet");
}

/** The workbook's XML packed afresh once its sizes are checked, since the library believes whatever a file claims. */
function checkedCopy(file: InputFile, name: string): ArrayBuffer {
  const members = listZip(rangeOf(file), name).filter((member) => /^xl\/.*\.(xml|rels)$/.test(member.name));
  if (!members.some((member) => member.name === "xl/workbook.xml")) {
    throw new UserError(`${name} is no Excel workbook. Save it as XLSX or CSV.`);
  }
  const bytes = members.reduce((sum, member) => sum + member.size, 0);
  checkLimit("workbookBytes", bytes, name, CURE);
  const contents = members.map((member) => [member.name, withoutBlanks(member.read())] as const);
  const cells = contents.reduce((sum, [, xml]) => sum + spannedCells(xml), 0);
  checkLimit("sheetCells", cells, name, "Delete stray cells far from the table, or save the sheet as CSV.");
  const parts = contents.map(([part, xml]) => [part, Buffer.from(xml, "latin1")]);
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

/** Excel stores cells and rows that are only formatted, down to the sheet's last row. A character stands for a byte. */
function withoutBlanks(xml: Uint8Array): string {
  return Buffer.from(xml.buffer, xml.byteOffset, xml.length)
    .toString("latin1")
    .replace(/<c r="[^<>]*\/>/g, "")
    .replace(/<row r="[^<>]*(\/>|><\/row>)/g, "");
}

/** The area from A1 to the farthest row and column that a sheet mentions, all of which the library fills. */
function spannedCells(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]*)([^"']*)/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + Math.abs(letter.charCodeAt(0) - 64), 0);
    [rows, columns] = [Math.max(rows, Number(digits) || 1), Math.max(columns, column)];
  }
  return rows * columns;
}
