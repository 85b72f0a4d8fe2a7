import { UserError } from "../../../native-workers/base/errors.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { extensionOf, type InputFile, startsWith } from "../bytes/files.ts";
import { markedEncoding } from "../bytes/text.ts";
import { foreignAdvice } from "../foreign.ts";
import { arff } from "./arff.ts";
import { openDelimited } from "./delimited.ts";
import type { Grid, TableFormat } from "./grid.ts";
import { libsvm } from "./libsvm.ts";

const workbook: TableFormat = {
  name: "XLSX",
  extensions: ["xlsx", "xlsm", "xls"],
  options: ["header", "decimal", "sheet"],
  matches: (file) => startsWith(file, "PK\x03\x04") || startsWith(file, OLD_OFFICE),
  open: openWorkbook,
};

const delimited: TableFormat = {
  name: "CSV",
  extensions: ["csv", "tsv", "tab", "data", "txt", "dat", "train", "test", "1d"],
  options: ["header", "separator", "decimal", "encoding"],
  matches: () => true,
  open: openDelimited,
};

/** The first that matches reads the file. */
export const TABLE_FORMATS: TableFormat[] = [workbook, arff, libsvm, delimited];
const OLD_OFFICE = "\xd0\xcf\x11\xe0";
const OTHER_TEXT = ["json", "xml", "html", "htm", "svg", "pdf", "md", "py", "m", "r", "ipynb", "yaml", "yml"];

/** Inside a folder the extension decides. A file that the user named may be text of any other name. */
export function isTableFile(file: InputFile): boolean {
  const extension = extensionOf(file);
  if (TABLE_FORMATS.some(({ extensions }) => extensions.includes(extension))) return true;
  if (file.parts.length > 1 || OTHER_TEXT.includes(extension) || foreignAdvice(file)) return false;
  const head = file.read(1024);
  return markedEncoding(head) !== undefined || head.every((byte) => byte >= 9);
}

export function tableFormatOf(file: InputFile): TableFormat {
  return TABLE_FORMATS.find(({ matches }) => matches(file)) ?? delimited;
}

export async function openGrid(file: InputFile, name: string, options: ReadOptions): Promise<Grid> {
  return tableFormatOf(file).open(file, name, options);
}

async function openWorkbook(file: InputFile, name: string, options: ReadOptions): Promise<Grid> {
  if (!startsWith(file, OLD_OFFICE)) return (await import("./xlsx.ts")).openWorkbook(file, name, options);
  throw new UserError(`${name} is an old or password-protected Excel file. Save it as plain XLSX, or as CSV.`);
}
