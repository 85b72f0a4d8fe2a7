import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { extensionOf, nameOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { isTableFile, openGrid } from "../../formats/tables/open.ts";
import type { Notes } from "../assemble.ts";
import { type Part, partOfSteps, stepsOf } from "../parts.ts";
import { findFrame } from "./frame.ts";
import { profileTable, type Table } from "./table.ts";

/** A table with what its file's name says. */
export interface Sheet extends Table {
  part: Part | null;
}

/** Opens every table among the files. In a folder, other files and text that is no table are skipped. */
export async function openSheets(files: InputFile[], options: ReadOptions, notes: Notes): Promise<Sheet[]> {
  const candidates = files.filter(isTableFile);
  const steps = stepsOf(candidates);
  const sheets: Sheet[] = [];
  const read = new Set<InputFile>();
  for (const [at, file] of candidates.entries()) {
    const mayBeProse = candidates.length > 1 && file.parts.length > 1 && ["txt", "dat"].includes(extensionOf(file));
    const grid = await openGrid(file, steps[at].join("/"), options);
    const frame = findFrame(grid, options.header);
    if (mayBeProse && 2 * frame.numeric.length < frame.width && frame.width > 2) continue;
    const table = profileTable(frame);
    notes.guesses.push(...grid.guesses, ...frame.guesses);
    notes.warnings.push(...table.warnings);
    sheets.push({ ...table, part: partOfSteps(steps[at]) });
    read.add(file);
  }
  const skipped = files.filter((file) => !read.has(file)).map(nameOf);
  if (sheets.length === 0) throw new UserError(`${listed(skipped, 3)}: no table of numbers found. Save it as CSV.`);
  if (skipped.length > 0) notes.warnings.push(`Skipped, as no tables: ${listed(skipped)}.`);
  return sheets;
}

/** The options for reading cells that all of the tables share. */
export function sharedDialect(tables: Table[]): ReadOptions {
  const dialects = tables.map(({ frame }): ReadOptions => ({
    ...frame.grid.options,
    header: frame.header ? "yes" : "no",
  }));
  const isShared = ([key, value]: [string, unknown]): boolean =>
    dialects.every((dialect) => new Map(Object.entries(dialect)).get(key) === value);
  return Object.fromEntries(Object.entries(dialects[0]).filter(isShared));
}
