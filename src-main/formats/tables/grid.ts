import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../bytes/input-file.ts";
import type { Row } from "./rows.ts";

/** The cells of a text file or a sheet, before anything is known of the table among them. */
export interface Grid {
  name: string;
  format: string;
  /** Those that decided how the cells were read. */
  options: ReadOptions;
  guesses: string[];
  /** Every row that is not empty. */
  rows(): Iterable<Row>;
}

export interface TableFormat {
  name: string;
  extensions: string[];
  /** By its first bytes, whatever its name. */
  matches(file: InputFile): boolean;
  open(file: InputFile, name: string, options: ReadOptions): Grid | Promise<Grid>;
}
