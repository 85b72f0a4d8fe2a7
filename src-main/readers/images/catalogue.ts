import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { labelKey, labelOrNull } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { nameOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { isImageFile } from "../../formats/images/decode.ts";
import type { Notes } from "../assemble.ts";
import { NameIndex } from "../labels/name-index.ts";
import { columnName, findLabelTables, groupColumn, labelColumn, type LabelTable, partColumn } from "../labels/sheet.ts";
import { partOfName, stepsOf } from "../parts.ts";
import { type Placed, placeImages, subfoldersRepeat } from "./folders.ts";

/** All that is known of an image without opening it. */
export interface Entry extends Placed {
  label: string | null;
  group: string | null;
}

export interface Listing {
  entries: Entry[];
  tables: LabelTable[];
  index: NameIndex;
}

function folderNames(entries: Entry[], level: number): string {
  const names = new Set(entries.flatMap(({ levels }) => levels.slice(level, level + 1)));
  return listed([...names].map(quoted), 4);
}

/** Without a table, `label` and `group` count the levels of folders from 1. */
function namedLevel(entries: Entry[], wanted: string, option: string): number {
  const level = Number(wanted) - 1;
  if (entries.some(({ levels }) => level in levels)) return level;
  const cause = `The ${option} ${quoted(wanted)} is no level of the images' folders, and no table lists the images`;
  throw new UserError(
    `${cause}. Count the levels from 1, or add a table with a column of file names.`,
    "bad-input",
    option,
  );
}

function labelByFolders(entries: Entry[], notes: Notes): void {
  const { label, group } = notes.options;
  const repeats = label === undefined && subfoldersRepeat(entries);
  // Several paths that each hold the same folders are several batches of the same classes.
  const batches = repeats && entries.every(({ file, levels }) => file.parts[0].replace(/\.zip$/i, "") === levels[0]);
  const level =
    label === undefined ? Number(batches || (repeats && group === "1")) : namedLevel(entries, label, "label");
  for (const entry of entries) entry.label = entry.levels[level] ?? null;
  if (entries.every((entry) => entry.label === null)) return;
  notes.guesses.push(`The classes are the folders ${folderNames(entries, level)}.`);
  if (repeats) {
    const [other, cure] = [folderNames(entries, 1 - level), `--label ${2 - level} --group ${level + 1}`];
    notes.warnings.push(`The folders ${other} could be the classes instead. If they are, use ${cure}.`);
  } else if (group === undefined && entries.every(({ levels }) => levels.length > level + 1)) {
    const advice = `If each holds one subject or session, --group ${level + 2} keeps it whole in a fold.`;
    notes.warnings.push(`The class folders have subfolders (${folderNames(entries, level + 1)}). ${advice}`);
  }
}

/** Of several images of one name, the table means those in its own folder, or else in the part that it is named for. */
function narrow(found: Entry[], table: LabelTable, partName: string): Entry[] {
  const folder = table.file.path.replace(/[^/\\]*$/, "");
  const nearby = found.filter(({ file }) => file.path.startsWith(folder));
  const part = partOfName(partName);
  const candidates = nearby.length > 0 ? nearby : found;
  return part ? candidates.filter((entry) => entry.part === null || entry.part === part) : candidates;
}

/** Whether the table gave labels. */
function applyTable(table: LabelTable, { entries, index }: Listing, given: ReadOptions, notes: Notes): boolean {
  const label = labelColumn(
    table,
    given,
    entries.some(({ levels }) => levels.length > 0),
  );
  const [grouping, part] = [groupColumn(table, given.group), partColumn(table)];
  const group = grouping === label ? null : grouping;
  const absent: string[] = [];
  for (const { line, cells } of table.rows) {
    const [cell, partName] = [cells[table.fileColumn] ?? "", part === null ? table.name : (cells[part] ?? "")];
    const named = index.find(cell).map((at) => entries[at]);
    const found = named.length > 1 ? narrow(named, table, partName) : named;
    const place = `${table.name}, row ${line}`;
    if (found.length > 1) {
      const images = listed(
        found.map(({ name }) => name),
        3,
      );
      throw new UserError(`${place}: ${quoted(cell)} fits ${images}. Give each image's folder too.`, "ambiguous");
    }
    if (found.length === 0) {
      if (cell !== "") absent.push(quoted(cell));
      continue;
    }
    const [entry] = found;
    const text = label === null ? null : labelOrNull(cells[label] ?? "");
    if (text !== null && entry.label !== null && labelKey(text) !== labelKey(entry.label)) {
      throw new UserError(
        `${place}: ${entry.name} is labelled both ${quoted(entry.label)} and ${quoted(text)}. Keep one.`,
        "ambiguous",
      );
    }
    entry.label ??= text;
    entry.group ??= group === null ? null : cells[group] || null;
    entry.part ??= partOfName(partName);
  }
  if (absent.length > 0)
    notes.warnings.push(`${table.name} lists ${counted(absent.length, "image")} not found: ${listed(absent, 5)}.`);
  for (const [option, column] of [
    ["label", label],
    ["group", group],
  ] as const) {
    if (column === null) continue;
    notes.options[option] = columnName(table, column);
    notes.guesses.push(
      `Each image's ${option} is in the column ${quoted(columnName(table, column))} of ${table.name}.`,
    );
  }
  return label !== null;
}

/** Every image among the files, in their order and as yet unlabelled, and the tables that name them. */
export async function listImages(files: InputFile[], notes: Notes): Promise<Listing> {
  const [images, others]: InputFile[][] = [[], []];
  for (const file of files) (isImageFile(file) ? images : others).push(file);
  if (images.length === 0)
    throw new UserError(`${listed(files.map(nameOf), 3)}: no images found. Name a folder of images.`);
  const index = new NameIndex(others.length > 0 ? images : []);
  const tables = await findLabelTables(others, index, notes.options, notes.warnings);
  const skipped = others.filter((file) => !tables.some((table) => table.file === file)).map(nameOf);
  if (skipped.length > 0) notes.warnings.push(`Skipped, as neither images nor lists of them: ${listed(skipped, 5)}.`);
  const names = stepsOf(images).map((steps) => steps.join("/"));
  const entries = placeImages(images, names, tables.length > 0).map((placed) => ({
    ...placed,
    label: null,
    group: null,
  }));
  return { entries, tables, index };
}

/** Fills in the label, group and part that tables or folders give each image. */
export function labelImages(listing: Listing, notes: Notes): Entry[] {
  const { entries, tables } = listing;
  const given = { ...notes.options };
  const labelled = tables.map((table) => applyTable(table, listing, given, notes));
  if (!labelled.includes(true)) labelByFolders(entries, notes);
  if (given.group === "file") for (const entry of entries) entry.group = entry.name;
  else if (tables.length === 0 && given.group !== undefined && given.group !== "none") {
    const level = namedLevel(entries, given.group, "group");
    for (const entry of entries) entry.group = entry.levels[level] ?? null;
  }
  return entries;
}
