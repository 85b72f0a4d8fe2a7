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
  /** Set for a version of another dataset. */
  edit: Edit | null;
}

export interface Edit {
  /** The id of the dataset that this one was made from. */
  parent: string;
  /** The name of the imported dataset at the start of the line, from which `excluded` and `relabelled` count. */
  parentName: string;
  /** The train run that it was edited from, if any. That run's test samples are its test part, untouched. */
  run: string | null;
  excluded: number;
  relabelled: number;
  /** What was done to the parent, as sentences. The first release did not record it. */
  changes?: string[];
}

export interface DatasetDetail extends DatasetSummary {
  /** The paths that it was read from. */
  sources: string[];
  /** The reading options that the user gave; `preparation.options` has the guesses too. */
  options: ReadOptions;
  preparation: Preparation;
  /** The hash of the file of its original pictures, where it has one. */
  originals?: string;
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
