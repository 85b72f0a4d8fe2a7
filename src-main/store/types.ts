import type { Shape } from "../../native-workers/base/samples.ts";
import type { SourceKind } from "../data/types.ts";
import type { Run, RunStatus } from "../studies/types.ts";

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
