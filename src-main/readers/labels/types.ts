import type { UserError } from "../../../native-workers/base/errors.ts";
import type { Texts } from "../../data/labels.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import type { Placed } from "./places.ts";

/** The files that hold samples, and the sheets that list them. */
export interface Listing {
  items: Placed[];
  sheets: LabelSheet[];
}

/** How strongly a field suggests itself. Two different fields that tie for the class are a question for the user. */
export const RANK = { onRequest: 0, file: 1, name: 2, covariate: 3, column: 4, hinted: 5, folder: 6, stated: 7 };

/** Fewer starts of names than this are more likely batches or kinds than animals. */
export const FEWEST_REPLICATED = 6;

/** One fact about every item, such as its folder or its cell in a column, that could be its class or its group. */
export interface Field {
  /** What `--label` and `--group` call it. The first is the one that is recorded. */
  keys: string[];
  /** Completes "its class comes from …". */
  words: string;
  values: Texts;
  /** From `RANK`. Left out where it cannot serve as that. */
  asClass?: number;
  asGroup?: number;
  /** It says who a sample came from. */
  isPerson?: boolean;
  /** It is only guessed to be a group where the class follows it, as it does an animal's replicates. */
  mustNest?: boolean;
  /** Thrown if it is chosen. */
  fault?: UserError;
}

export type LabelSource = (listing: Listing) => Field[];

/** A table in which one column names files. Columns count from 0. */
export interface LabelSheet {
  file: InputFile;
  name: string;
  /** Empty strings where there is no header. */
  titles: string[];
  /** `files` are those that the row may mean. */
  rows: { line: number; cells: string[]; files: InputFile[] }[];
  keyColumn: number;
  /** A row stands for all files of a person or a case, not for one file. */
  isOfPeople: boolean;
}
