/** A run as one file, with its data and its model, so that another workspace can show, resume and rerun it. */
import { sum } from "d3-array";
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { readWhole } from "../base/whole-files.ts";
import type { LabelledData } from "../data/types.ts";
import { packBundle, unpackBundle } from "../formats/bundle.ts";
import type { Provenance } from "../store/dataset-record.ts";
import type { RunRecord } from "../store/run-record.ts";
import { runSettings } from "../studies/settings.ts";

export interface ArchivedDataset extends Provenance {
  id: string;
  name: string;
  data: LabelledData;
}

type StoredDataset = ArchivedDataset & { pictures?: { bytes: Uint8Array; spans: Float64Array } };

export interface RunArchive {
  run: RunRecord;
  /** Those of the run's datasets that still exist. */
  datasets: ArchivedDataset[];
}

const FORMAT = { id: "hlsmm-run", version: 1, noun: "a run's archive" };
/** An archive is read in one piece, and Node reads no more than 2 GiB so. */
const MOST_BYTES = 1.9 * 2 ** 30;

// The run's id becomes part of paths and of a Slurm job's name.
const outline = z.looseObject({
  run: z.looseObject({
    summary: z.looseObject({ id: z.string().regex(/^r-[0-9a-f]+$/) }),
    plan: z.looseObject({ settings: runSettings, data: z.array(z.looseObject({ id: z.string(), name: z.string() })) }),
    tasks: z.array(z.looseObject({ key: z.string() })),
  }),
  datasets: z.array(
    z.looseObject({
      id: z.string(),
      name: z.string(),
      data: z.looseObject({ labels: z.instanceof(Int32Array), samples: z.looseObject({}) }),
      pictures: z.object({ bytes: z.instanceof(Uint8Array), spans: z.instanceof(Float64Array) }).optional(),
    }),
  ),
});

/** Original pictures may show more than the user means to share, so only a run that used them takes them along. */
function toStored(dataset: ArchivedDataset, run: RunRecord): StoredDataset {
  const { originals, ...samples } = dataset.data.samples;
  const isUsed = originals && "path" in originals && run.plan.settings.model.features === "deep";
  const pictures = isUsed && { bytes: readWhole(originals.path), spans: originals.spans };
  return { ...dataset, data: { ...dataset.data, samples }, ...(pictures && { pictures }) };
}

/** Never follows a path that the archive gives. */
function fromStored({ pictures, ...dataset }: StoredDataset): ArchivedDataset {
  delete dataset.data.samples.originals;
  if (!pictures) return dataset;
  const { bytes, spans } = pictures;
  const read = async (index: number): Promise<Uint8Array> =>
    bytes.subarray(spans[2 * index]).subarray(0, spans[2 * index + 1]);
  dataset.data.samples.originals = { read };
  return dataset;
}

export function packRunArchive({ run, datasets: given }: RunArchive): Uint8Array {
  const datasets = given.map((dataset) => toStored(dataset, run));
  const bytes = sum(datasets, ({ data, pictures }) => data.samples.values.byteLength + (pictures?.bytes.length ?? 0));
  if (bytes > MOST_BYTES) {
    throw new UserError(
      "The run's data exceed the limit of 1.9 GiB in an archive. Share a backup of the workspace instead.",
      "limit",
    );
  }
  return packBundle(FORMAT, { run, datasets });
}

export function unpackRunArchive(bytes: Uint8Array, name: string): RunArchive {
  const { run, datasets } = unpackBundle(FORMAT, bytes, name, outline);
  return { run: run as unknown as RunRecord, datasets: (datasets as unknown as StoredDataset[]).map(fromStored) };
}
