import type { NameIndex } from "./name-index.ts";
import { ID_NAME, isSubjectName } from "./titles.ts";
import type { LabelSheet } from "./types.ts";

const FILE_TITLE = /file|image|img|path|picture|photo|name|record|scan/i;
export const EXTENSION = /\.[a-z][a-z\d]{1,4}$/i;

export interface Line {
  line: number;
  cells: string[];
}

type Key = Pick<LabelSheet, "keyColumn" | "isOfPeople">;

/** The column that names the most files. A row number can match names such as 7.png, so other signs count too. */
export function findKey(rows: Line[], index: NameIndex, fileCount: number): Key | null {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  let [best, bestScore]: [Key | null, number] = [null, 0];
  for (let keyColumn = 0; width > 1 && keyColumn < width; keyColumn++) {
    const cells = [...new Set(rows.map((row) => row.cells[keyColumn] ?? ""))];
    const isTitled = (title: string): boolean => FILE_TITLE.test(title) || ID_NAME.test(title) || isSubjectName(title);
    const weight = cells.slice(0, 3).some(isTitled) ? 2 : 1;
    const isVaried = 2 * cells.length > rows.length;
    const named = cells.filter((cell) => index.find(cell).length > 0);
    const exact = named.some((cell) => EXTENSION.test(cell)) ? 4 * named.length : isVaried ? weight * named.length : 0;
    const people = isVaried || weight > 1 ? cells.filter((cell) => index.findAllOf(cell).length > 0) : [];
    const covered = people.flatMap((cell) => index.findAllOf(cell));
    // Ages and counts match the numbers in names by chance.
    const isMeant =
      people.some((cell) => /\D/.test(cell)) ||
      cells.slice(0, 3).some(isSubjectName) ||
      (keyColumn === 0 && 2 * people.length > cells.length);
    const isApt = isMeant && people.length > 1 && new Set(covered).size === covered.length;
    const loose = isApt && 2 * covered.length >= Math.min(fileCount, rows.length) ? 0.9 * weight * covered.length : 0;
    const isOfPeople = exact === 0 || (covered.length > named.length && loose > exact);
    const score = isOfPeople ? loose : exact;
    if (score > bestScore) [best, bestScore] = [{ keyColumn, isOfPeople }, score];
  }
  return best;
}
