/** Reads a dataset that this app exported (docs/exports.md), so that it comes back as it left. */
import { createHash } from "node:crypto";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import type { Shape } from "../../../native-workers/base/samples.ts";
import type { Clause } from "../../data/interpretation.ts";
import type { Texts } from "../../data/labels.ts";
import { preparationSchema } from "../../data/preparation-schema.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { LabelledData, Preparation, Progress } from "../../data/types.ts";
import { bytesOf } from "../../formats/arrays/npy-header.ts";
import { assemble, type Description, type Notes } from "../assemble.ts";
import type { ArrayFile } from "./leaves.ts";
import { listOf } from "./lists.ts";
import { axesOf, stackOf } from "./stack.ts";

/** The variable that marks an export, and holds `Stamp` as JSON text. */
export const STAMP = "hlsmm_dataset";

const stampSchema = z.object({
  /** Of X, so that the preparation is not claimed for values that were changed since. */
  sha256: z.string(),
  grouped: z.boolean(),
  overlapping: z.boolean(),
  /** Null for matrices that were prepared for a model. */
  preparation: preparationSchema.nullable(),
});

export type Stamp = z.output<typeof stampSchema>;

const AXES = { rows: { label: "Row" }, columns: { label: "Column" } };

export function digestOfSamples(count: number, read: (index: number) => Float64Array): string {
  const hash = createHash("sha256");
  for (let index = 0; index < count; index++) hash.update(bytesOf(read(index)));
  return hash.digest("hex");
}

function stampOf({ leaves }: ArrayFile): Stamp | null {
  const value = leaves.find(({ path }) => path === STAMP)?.value;
  try {
    return value?.kind === "text" ? stampSchema.parse(JSON.parse(value.texts[0])) : null;
  } catch {
    return null;
  }
}

/** Null where the files are not one export, or the options ask to read it another way: it is then any other array. */
export function readExported(files: ArrayFile[], notes: Notes, progress: Progress): LabelledData | null {
  const [file] = files;
  const { classes, group, ...others } = notes.options;
  const stamp = files.length === 1 ? stampOf(file) : null;
  const X = file?.leaves.find(({ path, value }) => path === "X" && value.kind === "numeric");
  const [count = 0, rows = 1, columns = 1, ...more] = X ? axesOf(X) : [];
  const list = (name: string, use?: string): Texts | null => {
    const leaf = file.leaves.find(({ path }) => path === name);
    const texts = leaf && listOf(leaf);
    if (!leaf || texts?.length !== count) return null;
    if (use) leaf.role = use;
    return texts;
  };
  const isAsSaved = Object.values(others).every((value) => !value) && [undefined, "none", "groups"].includes(group);
  if (!stamp || !X || more.length > 0 || !isAsSaved || !list("y")) {
    const hasMarks = files.some(({ leaves }) =>
      leaves.some((leaf) => leaf.path === "is_test" && listOf(leaf)?.some(isSet)),
    );
    if (hasMarks && !others.x)
      notes.warnings.push("The test part that is_test marks is pooled with the training part.");
    return null;
  }

  X.role = "samples";
  const stack = stackOf(X, 0);
  const labels = list("y", "labels") ?? [];
  const known = (texts: Texts | null): string[] | null => texts?.map((text) => text ?? "unknown") ?? null;
  const [names, subjects] = [known(list("names", "names")), known(list("subjects", "subjects"))];
  const groups = known(group !== "none" && (stamp.grouped || group) ? list("groups", "groups") : null);
  const clause = (words: string): Clause => ({ words, alternatives: [] });
  Object.assign(notes.reading, {
    sample: clause("a matrix of X, as it was exported"),
    label: clause("its entry in y"),
    group: clause(groups ? "its entry in groups" : ""),
  });
  const marks = list("is_test", "test part");
  const isTest = (index: number): boolean => isSet(marks?.[index] ?? null);
  const run = {
    ...{ name: file.name, count, labels, groups, people: subjects, isTest },
    *samples(isWanted: (index: number) => boolean) {
      for (let index = 0; index < count; index++) {
        if (isWanted(index)) yield { index, values: stack.read(index), place: names?.[index] ?? `sample ${index + 1}` };
      }
    },
  };
  const plain: Description = { kind: "array", hints: { kind: "array" }, ...AXES, array: { sample: stack.shapeOf(0) } };
  const shape: Shape = [rows, columns];
  const data = assemble([run], () => plain, shape, { ...notes, options: { ...notes.options, shape } }, progress);

  const { preparation } = stamp;
  const isSame =
    preparation?.shape.join() === `${rows},${columns}` && digestOfSamples(count, stack.read) === stamp.sha256;
  if (preparation && !isSame)
    data.warnings.push(`${file.name}: X was changed after its export, so it is read as a plain array.`);
  return {
    ...data,
    overlapping: stamp.overlapping,
    preparation: isSame
      ? { ...preparation, options: { ...preparation.options, ...(classes && { classes: data.classes }) } }
      : data.preparation,
  };
}

function axesOfSample({ leaves }: ArrayFile): string {
  return leaves.flatMap((leaf) => (leaf.path === "X" ? axesOf(leaf).slice(1) : [])).join();
}

/** How to read new files for a model. An export's axes are known, and it must not be transposed a second time. */
export function readingOfExported(
  files: ArrayFile[],
  preparation: Preparation,
  options: ReadOptions,
): [Preparation, ReadOptions] {
  const stamps = files.map(stampOf);
  // A model may itself have been trained on such features, as on any other array.
  const mapped = files.find((_, at) => stamps[at]?.preparation === null);
  if (mapped && !options.x && preparation.array?.sample.join() !== axesOfSample(mapped)) {
    const cause = `${mapped.name} holds features that were prepared for an exported model, not samples`;
    throw new UserError(`${cause}. Classify the files that it was made from.`);
  }
  const weights = files.find(({ leaves }) =>
    ["expects", "priors"].every((name) => leaves.some(({ path }) => path === name)),
  );
  if (weights) throw new UserError(`${weights.name} is an exported model, not data. Give the samples to classify.`);
  if (stamps.includes(null)) return [preparation, options];
  const isTurned = stamps.every((stamp) => stamp?.preparation?.options.transpose);
  return [isTurned ? { ...preparation, array: undefined } : preparation, { x: "X", sampleAxis: 1, ...options }];
}

/** NumPy spells a boolean, and MATLAB counts it. */
function isSet(mark: string | null): boolean {
  return mark === "True" || mark === "1";
}
