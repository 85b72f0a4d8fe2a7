import type { Samples } from "../../native-workers/base/samples.ts";
import type { ReadOptions } from "./read-options.ts";
import type { DataSummary, LabelledData, Preparation, SourceKind } from "./types.ts";

export interface DatasetSummary extends DataSummary {
  id: string;
  name: string;
  kind: SourceKind;
  /** ISO 8601. */
  created: string;
  hash: string;
  /** Set for a version made by excluding or relabelling training samples. */
  edit: { parent: string; parentName: string; run: string; excluded: number; relabelled: number } | null;
}

export interface DatasetDetail extends DatasetSummary {
  /** The paths that it was read from. */
  sources: string[];
  /** The reading options that the user gave; `preparation.options` has the guesses too. */
  options: ReadOptions;
  preparation: Preparation;
  subjects: string[];
  guesses: string[];
  warnings: string[];
}

/** A dataset without its values: enough to plan a run. */
export type Annotations = Omit<LabelledData, "samples"> & { samples: Omit<Samples, "values"> };

/** Where datasets are looked up, by id or by name. */
export interface DatasetLookup {
  get(idOrName: string): DatasetDetail;
  annotations(idOrName: string): Annotations;
}
