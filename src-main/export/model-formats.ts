import { jsonParts } from "../formats/arrays/write/json.ts";
import { matParts } from "../formats/arrays/write/mat.ts";
import { npzParts } from "../formats/arrays/write/npz.ts";
import type { Variables } from "../formats/arrays/write/variables.ts";
import { packModel } from "../models/model-file.ts";
import type { Model } from "../models/types.ts";
import { modelSentences, modelVariables } from "./model/variables.ts";
import type { Exported, Exporter } from "./types.ts";

function weightsAs(parts: (variables: Variables) => Iterable<Uint8Array>): (model: Model) => Exported {
  return (model) => ({ content: parts(modelVariables(model)), notes: modelSentences(model) });
}

export const MODEL_FORMATS: Exporter<Model>[] = [
  {
    id: "hlsmm",
    label: "HL-SMM model",
    extension: "hlsmm",
    description: "The whole model, from raw file to label, for this app and its library.",
    write: (model) => ({ content: packModel(model) }),
  },
  {
    id: "python",
    label: "Python program",
    extension: "zip",
    description: "A folder that goes from raw data to labels with NumPy and SciPy alone.",
    write: async (model) => (await import("./standalone/folder.ts")).exportFolder(model, "python"),
  },
  {
    id: "matlab",
    label: "MATLAB program",
    extension: "zip",
    description: "A folder that goes from raw data to labels in MATLAB or Octave, with no toolbox.",
    write: async (model) => (await import("./standalone/folder.ts")).exportFolder(model, "matlab"),
  },
  {
    id: "onnx",
    label: "ONNX",
    extension: "onnx",
    description: "A graph from matrices to labels, scores and probabilities, for ONNX Runtime in any language.",
    write: async (model) => (await import("./model/onnx.ts")).exportOnnx(model),
  },
  {
    id: "mat",
    label: "MATLAB (MAT)",
    extension: "mat",
    description: "The weights, scaling and settings, for MATLAB and Octave.",
    write: weightsAs(matParts),
  },
  {
    id: "npz",
    label: "NumPy (NPZ)",
    extension: "npz",
    description: "The weights, scaling and settings, for Python.",
    write: weightsAs(npzParts),
  },
  {
    id: "json",
    label: "JSON",
    extension: "json",
    description: "The weights, scaling and settings, for any language.",
    write: weightsAs(jsonParts),
  },
];
