/** Whether each of several tables is one sample, and not a list of samples. */
import { passOver } from "../../base/refusals.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import { startNotes } from "../assemble.ts";
import { placeItems } from "../labels/index.ts";
import { splitSheets } from "../labels/sheet.ts";
import { areSampleFiles } from "../sample-files.ts";
import { findFrame } from "./frame.ts";
import { isTextColumn, isWhole, labelCandidates } from "./guesses.ts";
import { valueColumns } from "./matrix.ts";
import { hasTitle } from "./roles.ts";
import { profileTable, type Table } from "./table.ts";

const LARGEST_MATRIX_BYTES = 16 << 20;
const PROBED = 3;

/** In a matrix of counts or of links, the last column looks like a label, and so do all the others. */
function holdsLabel(table: Table): boolean {
  const values = valueColumns(table);
  const [best] = labelCandidates(table.columns.filter((column) => isTextColumn(column) || values.includes(column)));
  if (!best || best.score < 1 || table.columns.length === 1) return false;
  if (best.isNamed || isTextColumn(best.column)) return table.count > 1 || best.isNamed;
  const alike = values.filter(
    (column) => isWhole(column) && new Set(column.head).size <= 2 * (best.column.counts?.size ?? 0),
  );
  return table.count !== values.length && table.count > 1 && 2 * alike.length <= values.length;
}

export async function areMatrixFiles(files: InputFile[], options: ReadOptions): Promise<boolean> {
  if (options.layout) return options.layout === "files";
  const notes = startNotes(options);
  const { data, sheets } = await splitSheets(files.filter(isTableFile), notes);
  if (options.ignore || options.label === "file" || data.length < PROBED) return false;
  if (data.some((file) => /^(y|labels?)(\b|_t)/i.test(nameOf(file)))) return false;
  const probed = [0, data.length >> 1, data.length - 1].map((at) => data[at]);
  if (probed.some(({ size }) => size > LARGEST_MATRIX_BYTES)) return false;
  try {
    const grids = await Promise.all(probed.map((file) => openGrid(file, nameOf(file), options)));
    const tables = grids.map((grid) => profileTable(findFrame(grid, options.header)));
    const { label } = options;
    if (label === undefined ? tables.every(holdsLabel) : hasTitle(tables[0].columns, label)) return false;
    const shapes = tables.map((table) => [table.count, valueColumns(table).length]);
    return areSampleFiles(placeItems(data, sheets), shapes, notes);
  } catch (error) {
    // Reading them as tables meets the same fault, and reports it.
    return passOver(error) ?? false;
  }
}
