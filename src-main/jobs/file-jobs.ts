/** What a file thread does: all that reads or writes files, or would keep the main process busy. */
import { range, readSample } from "../../native-workers/base/samples.ts";
import type { Explanation } from "../../native-workers/learning/types.ts";
import { readWhole } from "../base/whole-files.ts";
import { countCopies } from "../data/duplicates.ts";
import type { ReadOptions } from "../data/read-options.ts";
import { thumbnailOf } from "../data/thumbnail.ts";
import type { LabelledData, Thumbnail, UnlabelledData } from "../data/types.ts";
import { evidenceOf, packExplanations } from "../export/evidence.ts";
import { exporterOf, type Materials } from "../export/formats.ts";
import { saveExport } from "../export/save.ts";
import { comparisonFigures, datasetFigures, runFigures, sampleFigure } from "../figures/index.ts";
import type { Figure } from "../figures/types.ts";
import { packModel, unpackModel } from "../models/model-file.ts";
import { predictWith } from "../models/predictions.ts";
import type { Model, Predictions } from "../models/types.ts";
import { readNewData } from "../readers/index.ts";
import { detailModel, type PackedModel, summariseModel } from "../store/models.ts";
import type { RunRecord } from "../store/run-record.ts";
import { loadSamples, verifySamples } from "../store/sample-files.ts";
import { assembleRun } from "../studies/assemble.ts";
import { suspectLeaks } from "../studies/leaks.ts";
import { partialFitNotes } from "../studies/model-score.ts";
import { pooledMistakes } from "../studies/pooled.ts";
import type { Run } from "../studies/types.ts";
import { inStages, type Report } from "./board.ts";
import { deepJobs } from "./deep-jobs.ts";
import { stageEdited, stagePrepared } from "./edit-jobs.ts";
import { importAlike, importArchive } from "./import-jobs.ts";
import { readingJobs } from "./reading-jobs.ts";

const THUMBNAIL_SIDE = 96;

export type ExportJob = { [Table in keyof Materials]: { table: Table; material: Materials[Table] } }[keyof Materials];

async function exportTo({
  table,
  material,
  format,
  out,
  partName,
}: ExportJob & { format: string; out: string; partName: string }): Promise<string[]> {
  const exported = await exporterOf(table, format).write(material as never);
  saveExport(exported, out, partName);
  return [...(table === "model" ? partialFitNotes(material) : []), ...(exported.notes ?? [])];
}

function thumbnails({ samples, indices }: { samples: LabelledData["samples"]; indices: number[] }): Thumbnail[] {
  return indices.map((index) => thumbnailOf(readSample(samples, index), samples.shape, THUMBNAIL_SIDE));
}

type Pictured = Predictions & { thumbnails?: Thumbnail[] };

interface Predicting {
  model: Model;
  /** How many samples get one. */
  thumbnails: number;
  threads: number;
}

async function predictData(input: Predicting & { data: UnlabelledData }, report: Report): Promise<Pictured> {
  const { model, data, thumbnails: most, threads } = input;
  const indices = [...range(0, Math.min(most, data.samples.count))];
  return {
    ...(await predictWith(model, data, { threads, progress: inStages(report) })),
    ...(most > 0 && { thumbnails: thumbnails({ samples: data.samples, indices }) }),
  };
}

export const fileJobs = {
  ...deepJobs,
  ...readingJobs,
  importAlike,
  stageEdited,
  stagePrepared,
  importArchive,
  exportTo,
  loadSamples,
  assembleRun,
  suspectLeaks,
  pooledMistakes: (input: Parameters<typeof pooledMistakes>): ReturnType<typeof pooledMistakes> =>
    pooledMistakes(...input),
  countCopies: (input: Parameters<typeof countCopies>): number => countCopies(...input),
  verifySamples: (input: { path: string; hash: string }): ReturnType<typeof verifySamples> =>
    verifySamples(input.path, input.hash),

  packModel: (model: Model): PackedModel => ({ file: packModel(model), summary: summariseModel(model) }),
  detailModel: ({ name, file }: { name: string; file: Uint8Array }): ReturnType<typeof detailModel> =>
    detailModel(unpackModel(file, name)),
  packExplanations: (explanations: (Explanation | null)[]): Uint8Array => packExplanations(explanations),
  openModel: ({ name, file }: { name: string; file?: Uint8Array }): Model => unpackModel(file ?? readWhole(name), name),
  predictFiles: async (
    { paths, options, ...input }: Predicting & { paths: string[]; options: ReadOptions },
    report: Report,
  ): Promise<Pictured> => {
    const data = await readNewData(paths, input.model.preparation, options, (done, total) => report([done, total]));
    return predictData({ ...input, data }, report);
  },
  predictData,

  runFigures: (input: { record: RunRecord; choice: Parameters<typeof runFigures>[1] }): Figure[] =>
    runFigures(evidenceOf(input.record), input.choice),
  comparisonFigures: (runs: Run[]): Figure[] => comparisonFigures(runs),
  datasetFigures: (input: { data: LabelledData; classes?: [number, number] }): Figure[] =>
    datasetFigures(input.data, input.classes),
  sampleFigure: (input: { data: LabelledData; index: number }): Figure => sampleFigure(input.data, input.index),
  thumbnails,
};
