import { packModel } from "../models/model-file.ts";
import type { Model } from "../models/types.ts";
import type { Exporter } from "./types.ts";

export const MODEL_FORMATS: Exporter<Model>[] = [
  {
    id: "hlsmm",
    label: "HL-SMM model",
    extension: "hlsmm",
    description: "The whole model, from raw file to label, for this app and its library.",
    write: (model) => ({ content: packModel(model) }),
  },
];
