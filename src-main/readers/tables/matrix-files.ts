import { dirname } from "node:path";
import { tally } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { nameOf, startsWith } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { isTableFile, textGrid } from "../../formats/tables/open.ts";
import { partOfName } from "../parts.ts";
import { findFrame } from "./frame.ts";
import { labelCandidates } from "./guesses.ts";
import { profileTable } from "./table.ts";

const LARGEST_MATRIX_BYTES = 16 << 20;

/** Whether these are class folders in which each text file is one sample: a matrix of numbers with no label in it. */
export function areMatrixFiles(files: InputFile[], options: ReadOptions): boolean {
  const tables = files.filter(isTableFile);
  const sizes = [...tally(tables.map(({ path }) => dirname(path))).values()];
  if (options.label || options.ignore || sizes.length < 2 || tables.length < 2 * sizes.length) return false;
  if (tables.some((file) => /^(y|labels?)\b/i.test(nameOf(file)) || partOfName(nameOf(file)))) return false;
  return tables.slice(0, 3).some((file) => {
    if (file.size > LARGEST_MATRIX_BYTES || startsWith(file, "PK")) return false;
    const { columns } = profileTable(findFrame(textGrid(file, nameOf(file), options), options.header));
    return columns.length > 1 && labelCandidates(columns).every(({ score }) => score < 1);
  });
}
