import { basename, dirname, resolve } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { asRefusal } from "../base/refusals.ts";
import { listed } from "../base/words.ts";
import { renameClasses } from "../data/class-names.ts";
import { findDuplicates } from "../data/duplicates.ts";
import { sentenceOf } from "../data/interpretation.ts";
import { summarise } from "../data/labels.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { Inspection, LabelledData, Preparation, Progress, TraceView, UnlabelledData } from "../data/types.ts";
import { type InputFile, listFiles, nameOf } from "../formats/bytes/files.ts";
import { chooseSource } from "./families.ts";
import { inspectNamed, readNewNamed, withNames } from "./naming.ts";
import { scrollTo } from "./recordings/scroll.ts";
import { reviewClasses, reviewSamples } from "./review.ts";
import { listedNames, withoutSkipped } from "./skip.ts";
import { refused, type Source } from "./types.ts";
import { checkOptions, overruledNotices } from "./unused-options.ts";

type NamedData = LabelledData & { name: string };

/** What the files hold and how they would be read. Files that open but make no dataset give a `problem`, not an error. */
export function inspectFiles(paths: string[], given: ReadOptions, progress: Progress): Promise<Inspection> {
  return withFiles(paths, given, async (files, options, subject) => {
    const source = await chooseSource(files, options);
    const { data, ...found } = await inspectNamed(options, (plain) => source.inspect(files, plain, progress));
    const inspection = { ...found, name: datasetName(paths), sentence: sentenceOf(found.reading) };
    try {
      const warnings = [
        ...checkOptions(options, source.kind, files, subject),
        ...found.warnings,
        ...(found.summary ? reviewClasses(found.summary, subject, optionAtFault(options, source)) : []),
        ...(data ? reviewSamples(data, findDuplicates(data.samples)) : []),
      ];
      return { ...inspection, guesses: [...new Set(found.guesses)], warnings: [...new Set(warnings)] };
    } catch (error) {
      return { ...inspection, ...refused(asRefusal(error)) };
    }
  });
}

export function readDataset(paths: string[], given: ReadOptions, progress: Progress): Promise<NamedData> {
  return withFiles(paths, given, async (files, options, subject) => {
    const source = await chooseSource(files, options);
    const unused = checkOptions(options, source.kind, files, subject);
    const data = await withNames(options, (plain) => source.read(files, plain, progress), renameClasses);
    const uneven = reviewClasses(summarise(data), subject, optionAtFault(options, source));
    const duplicates = findDuplicates(data.samples);
    const warnings = [...unused, ...data.warnings, ...uneven, ...reviewSamples(data, duplicates)];
    return { ...data, name: datasetName(paths), duplicates, warnings };
  });
}

/** New files, prepared as a model's training data were. `given` are the user's options for these files. */
export function readNewData(
  paths: string[],
  preparation: Preparation,
  given: ReadOptions,
  progress: Progress,
): Promise<UnlabelledData> {
  return withFiles(paths, given, async (files, options, subject) => {
    const source = await chooseSource(files, options, preparation.kind);
    const unused = [
      ...checkOptions(options, source.kind, files, subject),
      ...overruledNotices(options, preparation, source.kind),
    ];
    const data = await readNewNamed(options, preparation, (plain) =>
      source.readNew(files, preparation, plain, progress),
    );
    return { ...data, warnings: [...unused, ...data.warnings] };
  });
}

/** A few seconds of one of the recordings, from about `start`. */
export function viewRecording(paths: string[], given: ReadOptions, file: string, start: number): Promise<TraceView> {
  return withFiles(paths, given, (files, options) =>
    withNames(options, (plain) => scrollTo(files, plain, file, start)),
  );
}

/** The files that `paths` hold, under the names by which they can be skipped. */
export function listedFiles(paths: string[]): string[] {
  return listedNames(listFiles(paths));
}

/** The option most likely to be at fault where just one class is found. */
function optionAtFault(options: ReadOptions, { kind }: Source): string | undefined {
  return options.classes ? "classes" : kind === "table" ? "label" : undefined;
}

/** Lists the files, and makes sure that whatever goes wrong in reading them names them. */
async function withFiles<Result>(
  paths: string[],
  { skip, ...options }: ReadOptions,
  read: (files: InputFile[], options: ReadOptions, subject: string) => Promise<Result>,
): Promise<Result> {
  if (paths.length === 0) throw new UserError("No files were given. Name a file or a folder.");
  const subject = listed(paths.map(ownName), 3);
  try {
    const files = withoutSkipped(listFiles(paths), skip, subject);
    if (files.length === 0) throw new UserError(`${subject} is empty: it holds no data files. Check the path.`);
    const empty = files.find((file) => file.parts.length === 1 && file.size === 0 && file.read(1).length === 0);
    if (empty && paths.length === 1)
      throw new UserError(`${nameOf(empty)} is empty. Check that it was saved or copied in full.`);
    return await read(files, options, subject);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    const isMemory = /allocation failed|out of memory/i.test(cause);
    const failure = isMemory
      ? new UserError(`${subject} needs more memory than is free. Close other programs, or use less of it.`, "limit")
      : new UserError(`${subject} could not be read, and may be damaged (${cause}). Copy it or save it again.`);
    throw Object.assign(failure, { cause: error });
  }
}

const ownName = (path: string): string => basename(resolve(path));

/** A file's or folder's own name; for several, what their names start with, or else their folder's. */
function datasetName(paths: string[]): string {
  const stems = paths.map((path) => ownName(path).replace(/(?<=.)(\.[a-z]\w{0,4})?(\.gz)?$/i, ""));
  if (stems.length === 1) return stems[0];
  let length = 0;
  while (stems.every((stem) => length < stem.length && stem[length] === stems[0][length])) length++;
  const isWhole = stems.every((stem) => stem.length === length);
  // What the names share may end inside a word or a number: wine_t(rain), S001R(04).
  const unfinished = /(?<=\d)[a-z]\d*$|^[a-z]\d+$|[\W_]+[a-z]?[\d\W_]*$/i;
  const start = stems[0].slice(0, length);
  const shared = isWhole ? start : start.replace(unfinished, "").replace(/^data$/i, "");
  return shared.length >= 3 ? shared : basename(dirname(resolve(paths[0]))) || stems[0];
}
