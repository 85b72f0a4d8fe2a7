/** The `classes` option both chooses and names. A source sees the choice alone, and the names are given here. */
import { UserError } from "../../native-workers/base/errors.ts";
import { namesIn } from "../base/words.ts";
import {
  classesOption,
  findClass,
  nameOf,
  OTHERS,
  parseClasses,
  renameClasses,
  renameLabels,
  renameSummary,
} from "../data/class-names.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { Inspection, Preparation, Renaming, UnlabelledData } from "../data/types.ts";
import { findTypos } from "../data/typos.ts";
import { type Found, refused } from "./types.ts";

type Read<Result> = (options: ReadOptions) => Promise<Result>;

/** `name` gives the new names. Where NEW=OLD finds no OLD, the files' own labels may hold the sign, as "dose=5" does. */
export async function withNames<Result>(
  options: ReadOptions,
  read: Read<Result>,
  name: (result: Result, rename: Renaming) => Result = (result) => result,
): Promise<Result> {
  const { classes, ...others } = options;
  const { keep, rename } = parseClasses(classes);
  if (rename.length === 0) return read(options);
  try {
    return name(await read(keep ? { ...others, classes: keep } : others), rename);
  } catch (error) {
    if (!(error instanceof UserError) || error.option !== "classes") throw error;
    return read(options).catch(() => Promise.reject(error));
  }
}

export async function readNewNamed(
  options: ReadOptions,
  { renamed = [] }: Preparation,
  read: Read<UnlabelledData>,
): Promise<UnlabelledData> {
  let renaming = renamed;
  const data = await withNames(options, read, (found, rename) => {
    renaming = [...rename, ...renamed];
    return found;
  });
  return renaming.length > 0 && data.truth ? { ...data, truth: renameLabels(data.truth, renaming) } : data;
}

function renameFound(found: Found, rename: Renaming): Found {
  const { summary, preview, data } = found;
  if (!summary) return found;
  const labels = summary.classes.map(({ name }) => name);
  const exact: Renaming = rename.map(([word, name]) => [findClass(labels, word), name]);
  return {
    ...found,
    summary: renameSummary(summary, exact),
    data: data && renameClasses(data, exact),
    preview:
      preview.kind === "image"
        ? { ...preview, images: preview.images.map((image) => ({ ...image, label: nameOf(exact, image.label) })) }
        : preview,
  };
}

function typosOf({ summary }: Found, { classes }: ReadOptions): Inspection["typos"] {
  const found = findTypos(summary?.classes ?? []);
  if (found.length === 0) return undefined;
  const { keep, rename } = parseClasses(classes, namesIn(summary?.classes ?? []));
  const mending: Renaming = found.map(({ name, meant }) => [name, meant]);
  const labels = keep ?? [...new Set([...rename, ...mending].map(([label]) => label))];
  const items = classesOption(labels.map((label) => [label, nameOf(mending, nameOf(rename, label))]));
  return { found, classes: keep ? items : [...items, OTHERS] };
}

/** A wrong name leaves the preview in place, as any other problem does. */
export async function inspectNamed(options: ReadOptions, inspect: Read<Found>): Promise<Found> {
  let first: Found | undefined;
  const strictly: Read<Found> = async (plain) => {
    const found = await inspect(plain);
    first ??= found;
    if (found.problem?.option === "classes") throw new UserError(found.problem.message, "bad-input", "classes");
    return found;
  };
  try {
    const found = await withNames(options, strictly, renameFound);
    return { ...found, typos: typosOf(found, options) };
  } catch (error) {
    if (!first || !(error instanceof UserError)) throw error;
    return { ...first, data: undefined, ...refused(error) };
  }
}
