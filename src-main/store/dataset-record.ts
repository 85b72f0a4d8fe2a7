import { createHash } from "node:crypto";
import type { Samples } from "../../native-workers/base/samples.ts";
import { summarise } from "../data/labels.ts";
import type { Annotations, DatasetDetail, DatasetSummary } from "../data/records.ts";
import type { LabelledData } from "../data/types.ts";
import { packBundle, unpackBundle } from "../formats/bundle.ts";
import { stageOriginals } from "./original-files.ts";
import { stageSamples } from "./sample-files.ts";

export type Provenance = Pick<DatasetDetail, "sources" | "options" | "edit">;
type Identity = "id" | "name" | "created";

/** A dataset ready to be stored, with its values in the file `staged`. */
export interface StagedDataset {
  name: string;
  staged: string;
  stagedOriginals?: string;
  fingerprint: string;
  summary: Omit<DatasetSummary, Identity>;
  detail: Omit<DatasetDetail, keyof DatasetSummary>;
  annotations: Uint8Array;
  samples: Samples;
}

const FORMAT = { id: "hlsmm-annotations", version: 1, noun: "a dataset's record" };

export function unpackAnnotations(bytes: Uint8Array, name: string): Annotations {
  return unpackBundle<Annotations>(FORMAT, bytes, `The record of "${name}"`);
}

export async function stageDataset(
  scratch: string,
  name: string,
  data: LabelledData,
  provenance: Provenance,
): Promise<StagedDataset> {
  const { preparation, guesses, warnings } = data;
  const { values, originals: pictures, ...layout } = data.samples;
  const { hash, staged } = stageSamples(scratch, values);
  const originals = pictures && (await stageOriginals(scratch, pictures, layout.count));
  const pack = (samples: Annotations["samples"]): Uint8Array => packBundle(FORMAT, { ...data, samples });
  // The fingerprint leaves the originals out, so that data are the same data with them or without.
  const plain = pack(layout);
  const { sources, options, edit } = provenance;
  const subjects = data.subjects?.names ?? [];
  return {
    name,
    staged,
    stagedOriginals: originals?.staged,
    fingerprint: createHash("sha256").update(hash).update(plain).update(JSON.stringify(edit)).digest("hex"),
    summary: { ...summarise(data), kind: preparation.kind, hash, edit },
    detail: { sources, options, preparation, originals: originals?.hash, subjects, guesses, warnings },
    // The path is filled in on reading, as a workspace may move.
    annotations: originals ? pack({ ...layout, originals: { path: "", spans: originals.spans } }) : plain,
    samples: { ...layout, values },
  };
}
