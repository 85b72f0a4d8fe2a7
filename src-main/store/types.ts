import type { Shape } from "../../native-workers/base/samples.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DataSummary, Preparation, SourceKind } from "../data/types.ts";
import type { Run, RunStatus } from "../studies/types.ts";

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

export interface ModelSummary {
  id: string;
  name: string;
  created: string;
  /** The run that trained it; null for a model that came from a file. */
  run: string | null;
  method: string;
  dataset: string;
  kind: SourceKind;
  classes: string[];
  shape: Shape;
  accuracy: number | null;
}

export interface RunQuery {
  search?: string;
  kind?: Run["kind"];
  status?: RunStatus;
  starred?: boolean;
  dataset?: string;
  sort?: "created" | "name" | "accuracy" | "seconds";
  ascending?: boolean;
  offset?: number;
  limit?: number;
}

export interface CheckReport {
  ok: boolean;
  problems: { message: string; datasets: string[]; runs: string[] }[];
}
