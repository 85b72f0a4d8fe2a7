/** The file thread's jobs that may run a network. */
import { UserError } from "../../native-workers/base/errors.ts";
import { range, type Samples } from "../../native-workers/base/samples.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import { cacheState, trimCache } from "../backbones/cache.ts";
import { adoptHere } from "../backbones/choice.ts";
import { counted } from "../base/words.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { LabelledData } from "../data/types.ts";
import { evidenceOf } from "../export/evidence.ts";
import type { PictureEvidence, Pictures } from "../figures/picture-evidence.ts";
import type { Figure } from "../figures/types.ts";
import { extractFeatures } from "../models/extraction.ts";
import type { Model } from "../models/types.ts";
import { readNewData } from "../readers/index.ts";
import type { RunRecord } from "../store/run-record.ts";
import { inStages, type Report } from "./board.ts";

/** Each takes a third of a megabyte. */
const MOST_EVIDENCE = 200;
/** Patches are sought in this many training pictures, evenly spread. */
const MOST_SEARCHED = 400;

type Source = { data: Pictures } | { paths: string[]; options: ReadOptions };

async function evidence(
  input: Source & { model: Model; indices?: number[]; threads: number },
  report: Report,
): Promise<{ pictures: PictureEvidence[]; total: number }> {
  const { model, threads } = input;
  const { pictureEvidence } = await import("../figures/picture-evidence.ts");
  const data =
    "data" in input ? input.data : await readNewData(input.paths, model.preparation, input.options, () => {});
  const total = data.samples.count;
  const indices = input.indices ?? [...range(0, Math.min(total, MOST_EVIDENCE))];
  const beyond = indices.find((index) => index >= total);
  if (beyond !== undefined)
    throw new UserError(`There is no sample ${beyond}: the ${counted(total, "sample")} count from 0.`, "not-found");
  return { pictures: await pictureEvidence(model, data, indices, { threads, progress: inStages(report) }), total };
}

async function patches(
  { record, data, pair, threads }: { record: RunRecord; data: LabelledData; pair: number; threads: number },
  report: Report,
): Promise<Figure[]> {
  const found = evidenceOf(record);
  if (!("model" in found) || !found.model || record.plan.kind !== "train")
    throw new UserError("Patches are drawn for a finished train run that still has its model.", "not-found");
  const { model, explanations } = found;
  const { deepMapOf } = await import("../models/picture-evidence.ts");
  deepMapOf(model.classifier);
  const [explanation, classes] = [explanations.at(pair), model.classifier.pairs.at(pair)];
  if (!explanation || !classes) throw new UserError(`The run has no pair of classes ${pair}.`, "not-found");
  const held = new Set(record.plan.split.test);
  const trained = [...range(0, data.samples.count - data.testCount)].filter(
    (index) => !held.has(index) && [classes.negative, classes.positive].includes(data.labels[index]),
  );
  const indices = trained.filter((_, at) => at % Math.ceil(trained.length / MOST_SEARCHED) === 0);
  const names = { negative: model.classes[classes.negative], positive: model.classes[classes.positive] };
  const passing = { threads, progress: inStages(report) };
  const { patchFigures } = await import("../figures/patches.ts");
  return patchFigures(model, explanation, names, { samples: data.samples, indices }, passing);
}

export const deepJobs = {
  evidence,
  patches,
  extractFeatures: (input: { samples: Samples; map: FeatureMap; threads: number }, report: Report): Promise<Samples> =>
    extractFeatures(input.samples, input.map, { threads: input.threads, progress: inStages(report) }),
  adoptBackbone: (path: string): Promise<string> => adoptHere(path),
  cacheState: ({ clear }: { clear: boolean }): ReturnType<typeof cacheState> => {
    if (clear) trimCache(0);
    return cacheState();
  },
};
