import type { ModelDetail, ModelSummary } from "../../../src-main/api/types.ts";
import { capitalised, interval, listed, percent, score, shape, whole } from "../../logic/format.ts";
import { GLOSSARY, termFact } from "../../logic/glossary.ts";
import { KIND_LABELS } from "../../logic/labels.ts";
import type { Fact } from "../../logic/options.ts";

export function sawOnlyPart({ trainSamples = 0, availableSamples = 0 }: ModelSummary): boolean {
  return trainSamples < availableSamples;
}

/** "48 of 70", for a list. */
export function fittedCount(model: ModelSummary): string {
  const { trainSamples, availableSamples = 0 } = model;
  if (trainSamples === undefined) return "–";
  return sawOnlyPart(model) ? `${whole(trainSamples)} of ${whole(availableSamples)}` : whole(trainSamples);
}

export function scoreFacts({ score: known, accuracy, classes }: ModelDetail): Fact[] {
  const chance = {
    label: "Chance",
    value: percent(known?.chance ?? 1 / classes.length),
    help: "The balanced accuracy of any guessing: one over the number of classes.",
  };
  if (!known)
    return accuracy === null
      ? [{ label: "Score", value: "Not scored" }, chance]
      : [termFact("accuracy", percent(accuracy)), chance];
  const { metric, value, interval: bounds, source, run, aboveChance } = known;
  const { term, text } = GLOSSARY[metric];
  return [
    {
      label: run ? "Expected" : "Scored",
      value: `${score(metric, value)} ${term.toLowerCase()}${bounds ? ` (${interval(metric, bounds)})` : ""}`,
      help: text,
    },
    { ...chance, value: chance.value + (aboveChance ? "" : ", which it was not shown to beat") },
    { label: "Measured on", value: capitalised(source) + (run ? ", before the refit" : "") },
  ];
}

export function recipeFacts(model: ModelDetail): Fact[] {
  return [
    { label: "Fitted on", value: `${capitalised(model.fitted)} in ${model.dataset}` },
    { label: "Classes", value: listed(model.classes, 8) },
    termFact("shape", `${shape(model.shape)} (${KIND_LABELS[model.kind]})`),
    { label: "Features", value: `${model.features.label}, ${shape(model.features.shape)}` },
  ];
}
