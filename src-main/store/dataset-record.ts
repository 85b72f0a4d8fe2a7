import { createHash } from "node:crypto";
import type { Samples } from "../../native-workers/base/samples.ts";
import { summarise } from "../data/labels.ts";
import type { Annotations, DatasetDetail, DatasetSummary } from "../data/records.ts";
import type { LabelledData } from "../data/types.ts";
import { packBundle, unpackBundle } from "../formats/bundle.ts";
import { stageSamples } from "./sample-files.ts";

export type Provenance = Pick<DatasetDetail, "sources" | "options" | "edit">;
type Identity = "id" | "name" | "created";

/** A dataset ready to be stored, with its values in the file `staged`. */
export interface StagedDataset {
  name: string;
  staged: string;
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

export function stageDataset(scratch: string, name: string, data: LabelledData, provenance: Provenance): StagedDataset {
  const { samples, preparation, guesses, warnings } = data;
  const { values, ...layout } = samples;
  const { hash, staged } = stageSamples(scratch, values);
  const annotations = packBundle(FORMAT, { ...data, samples: layout } satisfies Annotations);
  const { sources, options, edit } = provenance;
  return {
    name,
    staged,
    fingerprint: createHash("sha256").update(hash).update(annotations).update(JSON.stringify(edit)).digest("hex"),
    summary: { ...summarise(data), kind: preparation.kind, hash, edit },
    detail: { sources, options, preparation, subjects: data.subjects?.names ?? [], guesses, warnings },
    annotations,
    samples,
  };
}
