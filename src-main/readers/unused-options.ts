/** Whoever gives an option expects an effect, so one that has none is refused or reported. */
import { UserError } from "../../native-workers/base/errors.ts";
import { flagOf } from "../base/options.ts";
import { listed } from "../base/words.ts";
import { givenOptions, type ReadOptions } from "../data/read-options.ts";
import type { Preparation, SourceKind } from "../data/types.ts";
import type { InputFile } from "../formats/bytes/files.ts";
import { isTableFile, tableFormatOf } from "../formats/tables/open.ts";

export const NOUNS: Record<SourceKind, string> = {
  recording: "a recording",
  image: "an image",
  array: "an array",
  table: "a table",
};

/** Refuses an option of another kind of data, and gives a warning for each that no table among the files has a use for. */
export function checkOptions(options: ReadOptions, kind: SourceKind, files: InputFile[], subject: string): string[] {
  return givenOptions(options).flatMap(({ key, kinds, about }) => {
    // A table of labels may accompany any kind.
    const tables = about === "format" ? files.filter(isTableFile) : [];
    if (kinds && !kinds.includes(kind) && tables.length === 0) {
      const uses = listed(kinds.map((other) => `${other}s`));
      throw new UserError(
        `${flagOf(key)} applies to ${uses}, and ${subject} is read as ${NOUNS[kind]}. Leave it out.`,
        "bad-input",
        key,
      );
    }
    const isUsed =
      kind === "recording" || tables.length === 0 || tables.some((file) => tableFormatOf(file).options.includes(key));
    return isUsed ? [] : [`${flagOf(key)} has no effect on ${tableFormatOf(tables[0]).name} files.`];
  });
}

/** The keys of the options that a model's new files have no use for. */
function preparationKeys(options: ReadOptions, kind: SourceKind): string[] {
  const keepsAll = kind === "table" || kind === "array";
  const isSettled = ({ key, about }: { key: string; about?: string }): boolean =>
    !about || (key === "classes" && keepsAll && !options.classes?.some((item) => item.includes("=")));
  return givenOptions(options)
    .filter(isSettled)
    .map(({ key }) => key);
}

/** A warning for each option that differs from what the model has fixed. */
export function overruledNotices(options: ReadOptions, { options: trained }: Preparation, kind: SourceKind): string[] {
  const [given, own] = [options, trained].map((values) => new Map(Object.entries(values)));
  return preparationKeys(options, kind)
    .filter((key) => key === "classes" || String(given.get(key)) !== String(own.get(key)))
    .map(
      (key) =>
        `${flagOf(key)} has no effect here: every sample is prepared and classified as the model's training data were.`,
    );
}

/** Of the options for training files, those that say where the samples are in test files like them. */
export function forTestFiles(options: ReadOptions, kind: SourceKind): ReadOptions {
  const fixed = preparationKeys(options, kind);
  return Object.fromEntries(Object.entries(options).filter(([key]) => !fixed.includes(key)));
}
