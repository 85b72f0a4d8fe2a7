/** The file thread's jobs that make datasets. Each leaves its samples in a temporary file, ready to be stored. */
import { UserError } from "../../native-workers/base/errors.ts";
import { pickSamples } from "../../native-workers/base/samples.ts";
import { readWhole } from "../base/whole-files.ts";
import { counted, listed } from "../base/words.ts";
import { nameOf } from "../data/class-names.ts";
import { classFilter, toClasses } from "../data/labels.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { Preparation, UnlabelledData } from "../data/types.ts";
import { type RunArchive, unpackRunArchive } from "../export/run-archive.ts";
import { inspectFiles, readNewData } from "../readers/index.ts";
import { forTestFiles } from "../readers/unused-options.ts";
import { type StagedDataset, stageDataset } from "../store/dataset-record.ts";
import type { Report } from "./board.ts";
import type { Files } from "./reading-jobs.ts";

/** `options` were given for the training files. Of a file of arrays that has a test part of its own, only that is read. */
async function readTestFiles(
  paths: string[],
  preparation: Preparation,
  options: ReadOptions,
  report: Report,
): Promise<UnlabelledData> {
  const read = (chosen: ReadOptions): Promise<UnlabelledData> =>
    readNewData(paths, preparation, forTestFiles(chosen, preparation.kind), (done, total) => report([done, total]));
  if (preparation.kind !== "array") return read(options);
  const { x, y, xTest, yTest, ...common } = options;
  const { preview } = await inspectFiles(paths, common, () => undefined);
  if (preview.kind !== "array") return read(options);
  const variable = (role: string): string | undefined => preview.variables.find((each) => each.role === role)?.name;
  const held = (name?: string): string | undefined => preview.variables.find((each) => each.name === name)?.name;
  return read({
    ...common,
    x: held(xTest) ?? variable("test samples") ?? held(x),
    y: held(yTest) ?? variable("test labels") ?? held(y),
  });
}

/** Test data: labelled files, prepared exactly as the training data were. */
export async function importAlike(
  { paths, options, scratch, like }: Files & { like: { name: string; preparation: Preparation } },
  report: Report,
): Promise<StagedDataset> {
  const { preparation } = like;
  // The files to skip are among the training files.
  const common = { ...options, skip: undefined };
  const { samples: all, names, truth, warnings } = await readTestFiles(paths, preparation, common, report);
  const subject = listed(paths, 3);
  const trained = preparation.options.classes?.map((label) => nameOf(preparation.renamed, label));
  const wanted = classFilter([...(truth ?? []).flatMap((label) => label ?? []), ...(trained ?? [])], trained, subject);
  const kept = (truth ?? []).flatMap((label, index) => (label !== null && wanted(label) ? [{ label, index }] : []));
  if (kept.length === 0)
    throw new UserError(`${subject} has no labels, so it cannot be a test part. Use \`predict\` to classify it.`);
  if (kept.length < all.count)
    warnings.push(`${counted(all.count - kept.length, "sample")} with no label or of another class left out.`);
  const samples = pickSamples(
    all,
    kept.map(({ index }) => index),
  );
  const { classes, labels } = toClasses(
    kept.map(({ label }) => label),
    subject,
  );
  const data = { samples, classes, labels, names: kept.map(({ index }) => names[index]), preparation, warnings };
  const unknown = { groups: null, subjects: null, testCount: 0, overlapping: false, guesses: [] };
  return stageDataset(scratch, `${like.name}-test`, { ...data, ...unknown }, { sources: paths, options, edit: null });
}

export async function importArchive({ path, scratch }: { path: string; scratch: string }): Promise<{
  run: RunArchive["run"];
  datasets: Map<string, Omit<StagedDataset, "samples">>;
}> {
  const { run, datasets } = unpackRunArchive(readWhole(path), path);
  const staged = datasets.map(
    async ({ id, name, data, ...provenance }) =>
      [id, { ...(await stageDataset(scratch, name, data, provenance)), samples: undefined }] as const,
  );
  return { run, datasets: new Map(await Promise.all(staged)) };
}
