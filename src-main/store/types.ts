import type { Shape } from "../../native-workers/base/samples.ts";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import type { Preparation, SourceKind } from "../data/types.ts";
import type { RUN_SORTS } from "../studies/run-specs.ts";
import type { ModelScore, Run, RunStatus } from "../studies/types.ts";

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
  /** On its own test samples. */
  accuracy: number | null;
  /** A model that the first release stored has these in its detail alone. */
  score?: ModelScore | null;
  trainSamples?: number;
  availableSamples?: number;
  subject?: string;
}

export interface ModelDetail extends ModelSummary {
  /** "48 of the 70 samples" */
  fitted: string;
  features: { id: string; label: string; shape: Shape };
  parameters: ModelOptions;
  preparation: Preparation;
}

export interface RunQuery {
  search?: string;
  kind?: Run["kind"];
  status?: RunStatus;
  starred?: boolean;
  dataset?: string;
  sort?: (typeof RUN_SORTS)[number];
  ascending?: boolean;
  offset?: number;
  limit?: number;
}

export interface CheckReport {
  ok: boolean;
  problems: { message: string; datasets: string[]; runs: string[] }[];
}
