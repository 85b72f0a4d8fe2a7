import type { ReadOptions } from "../data/read-options.ts";
import type { LabelledData, Preparation, UnlabelledData } from "../data/types.ts";
import { matParts } from "../formats/arrays/write/mat.ts";
import { npzParts } from "../formats/arrays/write/npz.ts";
import type { Variables } from "../formats/arrays/write/variables.ts";
import { domainsOf } from "../models/domains.ts";
import type { Model } from "../models/types.ts";
import { axisVariables, labelledVariables, unlabelledVariables } from "./dataset-variables.ts";
import { featureVariables, graphInput } from "./model/input.ts";
import type { Exporter } from "./types.ts";

type Loaded = { data: LabelledData; model?: Model } | { data: UnlabelledData; model: Model };

/** With a model, the samples are written as its exported graph or weights expect them. */
export type ExportedDataset = Loaded | { paths: string[]; options: ReadOptions; model: Model };

async function load(subject: ExportedDataset): Promise<Loaded> {
  if ("data" in subject) return subject;
  const { paths, options, model } = subject;
  const { readNewData } = await import("../readers/index.ts");
  return { data: await readNewData(paths, model.preparation, options, () => {}), model };
}

async function variablesOf({ data, model }: Loaded): Promise<Variables> {
  const samples = model
    ? await graphInput(model.classifier, data.samples, domainsOf(model.classifier.featureMap, data))
    : data.samples;
  const unlessMapped = (preparation: Preparation): Preparation | null =>
    samples === data.samples ? preparation : null;
  const axes = model && featureVariables(model);
  if ("labels" in data) {
    const variables = labelledVariables({ ...data, samples }, unlessMapped(data.preparation));
    return { ...variables, ...(axes ?? axisVariables(data.preparation, false)) };
  }
  return { ...unlabelledVariables({ ...data, samples }, model ? unlessMapped(model.preparation) : null), ...axes };
}

function exportAs(parts: (variables: Variables) => Iterable<Uint8Array>): Exporter<ExportedDataset>["write"] {
  return async (given) => {
    const subject = await load(given);
    const { data } = subject;
    const notes = "labels" in data ? [] : [...data.warnings];
    if ("labels" in data && data.testCount > 0)
      notes.push(`X holds both parts. Its last ${data.testCount} samples are the test part, as is_test marks.`);
    return { content: parts(await variablesOf(subject)), notes };
  };
}

export const DATASET_FORMATS: Exporter<ExportedDataset>[] = [
  {
    id: "npz",
    label: "NumPy (NPZ)",
    extension: "npz",
    description: "The matrices, labels and groups, for Python.",
    write: exportAs(npzParts),
  },
  {
    id: "mat",
    label: "MATLAB (MAT)",
    extension: "mat",
    description: "The matrices, labels and groups, for MATLAB and Octave.",
    write: exportAs(matParts),
  },
];
