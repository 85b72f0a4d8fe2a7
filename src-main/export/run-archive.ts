/** A run as one file, with its data and its model, so that another workspace can show, resume and rerun it. */
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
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
    z.looseObject({ id: z.string(), name: z.string(), data: z.looseObject({ labels: z.instanceof(Int32Array) }) }),
  ),
});

export function packRunArchive(archive: RunArchive): Uint8Array {
  const bytes = archive.datasets.reduce((total, { data }) => total + data.samples.values.byteLength, 0);
  if (bytes > MOST_BYTES) {
    throw new UserError(
      "The run's data exceed the limit of 1.9 GiB in an archive. Share a backup of the workspace instead.",
      "limit",
    );
  }
  return packBundle(FORMAT, archive);
}

export function unpackRunArchive(bytes: Uint8Array, name: string): RunArchive {
  return unpackBundle(
    FORMAT,
    bytes,
    name,
    outline.transform((archive) => archive as unknown as RunArchive),
  );
}
