import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { extensionOf, type InputFile, nameOf } from "../../formats/bytes/files.ts";
import type { Grid } from "../../formats/tables/grid.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import { transposed } from "../../formats/tables/transposed.ts";
import type { Notes } from "../assemble.ts";
import { splitSheets } from "../labels/sheet.ts";
import type { LabelSheet } from "../labels/types.ts";
import { type Part, partOfName, partOfSteps, stepsOf } from "../parts.ts";
import { findFrame } from "./frame.ts";
import { MOST_KEPT } from "./kept-cells.ts";
import { hasSamplesInColumns } from "./orientation.ts";
import { profileTable, type Table } from "./table.ts";
import { sheetsToJoin } from "./workbook.ts";

/** A table with its file, and what the names of the two say. */
export interface Sheet extends Table {
  file: InputFile;
  part: Part | null;
  /** Its name in a workbook of which several sheets are read. */
  tab?: string;
  isTransposed?: boolean;
}

export interface Opened {
  sheets: Sheet[];
  /** The tables that list the others' files. */
  lists: LabelSheet[];
}

/** Sparse files of one dataset get the same columns, and so do new ones and their model. */
function evenOut(grids: Grid[], features: string[]): Grid[] {
  const titles = [...features, ...grids.flatMap((grid) => (grid.including ? (grid.titles ?? []) : []))];
  return grids.map((grid) => grid.including?.(titles) ?? grid);
}

/**
 * Opens every table among the files, with its samples as rows. In a folder, other files and text that is no table are
 * skipped. `features` are those of the model that the tables are for.
 */
export async function openSheets(files: InputFile[], notes: Notes, features?: string[]): Promise<Opened> {
  const { options } = notes;
  const { data: candidates, sheets: lists } = await splitSheets(files.filter(isTableFile), notes);
  const steps = stepsOf(candidates);
  const grids: Grid[] = [];
  for (const [at, file] of candidates.entries()) grids.push(await openGrid(file, steps[at].join("/"), options));
  const isTurned = options.layout === "columns";
  const found = evenOut(grids, features ?? []).flatMap((grid, at): Sheet[] => {
    const file = candidates[at];
    const mayBeProse = candidates.length > 1 && file.parts.length > 1 && ["txt", "dat"].includes(extensionOf(file));
    const frame = findFrame(grid, isTurned ? undefined : options.header);
    if (mayBeProse && 2 * frame.numeric.length < frame.width && frame.width > 2) return [];
    const part = extensionOf(file) === "t" ? "test" : partOfSteps(steps[at]);
    const table = profileTable(frame, MOST_KEPT / grids.length);
    const tabs = sheetsToJoin(table, notes, features !== undefined);
    if (!tabs) return [{ ...table, file, part }];
    return tabs.map(({ tab, ...each }) => ({ ...each, file, tab, part: partOfName(tab) ?? part }));
  });
  const sheets = found.map((sheet) => {
    if (!hasSamplesInColumns(sheet, found, options, features)) return sheet;
    const table = profileTable(findFrame(transposed(sheet.frame.grid), options.header));
    return { ...sheet, ...table, isTransposed: true };
  });
  for (const { frame, warnings } of sheets) {
    notes.guesses.push(...frame.grid.guesses, ...frame.guesses);
    notes.warnings.push(...warnings);
  }
  const read = new Set([...sheets, ...lists].map(({ file }) => file));
  const skipped = files.filter((file) => !read.has(file)).map(nameOf);
  if (sheets.length === 0) throw new UserError(`${listed(skipped, 3)}: no table of numbers found. Save it as CSV.`);
  if (skipped.length > 0) notes.warnings.push(`Skipped, as no tables: ${listed(skipped)}.`);
  return { sheets, lists };
}

/** The options for reading cells that all of the tables share. */
export function sharedDialect(tables: Table[]): ReadOptions {
  const dialects = tables.map(({ frame }): ReadOptions => ({
    ...frame.grid.options,
    ...(!frame.grid.titles && { header: frame.header ? "yes" : "no" }),
  }));
  const isShared = ([key, value]: [string, unknown]): boolean =>
    dialects.every((dialect) => new Map(Object.entries(dialect)).get(key) === value);
  return Object.fromEntries(Object.entries(dialects[0]).filter(isShared));
}
