import type { Model } from "../models/types.ts";
import type { LabelledData } from "../readers/types.ts";
import type { Exporter } from "./types.ts";

export interface ExportedDataset {
  data: LabelledData;
  /** Where set, the samples are written as this model's exported graph or weights expect them. */
  model?: Model;
}

export const DATASET_FORMATS: Exporter<ExportedDataset>[] = [];
