/** Gives files their class, person and group, whatever their format. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { Texts } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { type Part, stepsOf } from "../parts.ts";
import { chooseClass } from "./choose-class.ts";
import { chooseGroup } from "./choose-group.ts";
import { distinctCount, findField } from "./fields.ts";
import { matchRows } from "./from-sheets.ts";
import { placeFiles } from "./places.ts";
import { splitRatings } from "./ratings.ts";
import { findSheets } from "./sheet.ts";
import { LABEL_SOURCES } from "./sources.ts";
import { type Field, type LabelSheet, type Listing, RANK } from "./types.ts";

/** What the files hold. */
export interface Contents {
  /** Many samples each, not one. */
  hasMany: boolean;
  /** Classes of their own, so that only groups are wanted. */
  hasClasses?: boolean;
  /** Those classes, file by file, where they are known. */
  classesIn?: string[][];
  /** Facts that were read from within each file. */
  fields?: Field[];
}

/** By file. Null where nothing gives any. */
export interface Labelling {
  labels: Texts | null;
  groups: Texts | null;
  people: Texts | null;
  parts: (Part | null)[];
}

export function placeItems(files: InputFile[], sheets: LabelSheet[]): Listing {
  const names = stepsOf(files).map((steps) => steps.join("/"));
  const items = placeFiles(files, names, sheets.length > 0);
  return { items, sheets: sheets.map((sheet) => matchRows(sheet, items)) };
}

/** The files that hold samples, with the tables among `others` that list them. */
export async function listItems(files: InputFile[], others: InputFile[], notes: Notes): Promise<Listing> {
  return placeItems(files, await findSheets(files, others, notes));
}

/** Where a file holds many samples, a name such as s1 is a person's, not a sample's number. */
export function fieldsOf(listing: Listing, hasMany: boolean = false): Field[] {
  const fields = LABEL_SOURCES.flatMap((source) => source(listing));
  return fields.map((field) => (hasMany && field.keys[0] === "subject" ? { ...field, mustNest: false } : field));
}

/** Whether `--label` or `--group` would find this word among the facts about whole files. */
export function namesField(listing: Listing, word: string): boolean {
  return findField(fieldsOf(listing), word) !== undefined;
}

/** What the user named, for messages. */
export function subjectOf({ items }: Listing): string {
  return listed([...new Set(items.map(({ file }) => file.parts[0]))], 3);
}

/** Follows the options `label`, `threshold` and `group`, guesses the rest, and says in `notes` what it chose. */
export function labelItems(listing: Listing, notes: Notes, contents: Contents): Labelling {
  const { hasMany, hasClasses, classesIn } = contents;
  const [subject, fields] = [subjectOf(listing), [...(contents.fields ?? []), ...fieldsOf(listing, hasMany)]];
  const label = hasClasses ? undefined : chooseClass(fields, hasMany, notes, subject);
  const labels = label ? splitRatings(label.values, notes, subject) : null;
  const classes = classesIn ?? listing.items.map((_, at) => (labels?.[at] ? [labels[at]] : []));
  const { group, people } = chooseGroup(fields, { classes, hasMany }, notes, subject);
  const parts = listing.items.map(({ part }) => part);
  return { labels, groups: group?.values ?? null, people: people?.values ?? null, parts };
}

/** New files' own classes, where they are found as the training files' were, or by a sheet or folders. They need none. */
export function truthOf(listing: Listing, trained: ReadOptions, notes: Notes, own: Field[] = []): Texts | null {
  const fields = [...own, ...fieldsOf(listing)];
  const known = findField(fields, trained.label ?? "");
  const isThere =
    known?.asClass !== undefined && (!["folder", "file"].includes(known.keys[0]) || distinctCount(known.values) > 1);
  const { label = isThere ? trained.label : undefined, threshold = trained.threshold } = notes.options;
  const aside = startNotes({ label, threshold });
  const plain = label ? fields : fields.filter(({ asClass = 0 }) => asClass >= RANK.column);
  try {
    const field = chooseClass(plain, false, aside, subjectOf(listing));
    return field ? splitRatings(field.values, aside, subjectOf(listing)) : null;
  } catch (error) {
    if (!(error instanceof UserError) || notes.options.label) throw error;
    notes.warnings.push(`The files' own labels are not used. ${error.message}`);
    return null;
  }
}
