import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../bytes/files.ts";
import type { Row } from "./rows.ts";

/** The cells of a text file or a sheet, before anything is known of the table among them. */
export interface Grid {
  name: string;
  format: string;
  /** Those that decided how the cells were read. */
  options: ReadOptions;
  guesses: string[];
  /** Where the format declares its columns. Every row is then a record. */
  titles?: string[];
  /** Every row that is not empty. */
  rows(): Iterable<Row>;
  /** For a sparse format, which cannot tell its last columns from none: the grid with these columns too. */
  including?(titles: string[]): Grid;
  /** For a workbook: all of its sheets that are not empty, this one among them. */
  sheets?(): Grid[];
}

export interface TableFormat {
  name: string;
  extensions: string[];
  /** The keys of the options about a file's format that it follows. */
  options: string[];
  /** By its first bytes, whatever its name. */
  matches(file: InputFile): boolean;
  open(file: InputFile, name: string, options: ReadOptions): Grid | Promise<Grid>;
}

/** The value of the `sheet` option that joins a workbook's sheets. */
export const ALL_SHEETS = "all";
