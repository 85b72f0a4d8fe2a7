import { UserError } from "../../native-workers/base/errors.ts";
import { classify } from "../../native-workers/learning/index.ts";
import { counted, listed } from "../base/words.ts";
import { labelKey } from "../data/labels.ts";
import type { UnlabelledData } from "../data/types.ts";
import { alignmentWarnings, domainsOf } from "./domains.ts";
import { type Extraction, featuresFor } from "./extraction.ts";
import type { Model, Predictions } from "./types.ts";

const USUAL_SHARE = 0.05;

function rowsOf(values: Float64Array, width: number): number[][] {
  return Array.from({ length: values.length / width }, (_, row) => [
    ...values.subarray(row * width, (row + 1) * width),
  ]);
}

/** About one in a hundred of the training data's own kind is flagged too, which is no cause for a warning. */
function unfamiliarWarnings(names: string[], unfamiliar: boolean[]): string[] {
  const flagged = names.filter((_, sample) => unfamiliar[sample]);
  if (flagged.length <= USUAL_SHARE * names.length) return [];
  return [
    `Far from the training data, so that label and probability may mean nothing: ${flagged.length} of ${counted(names.length, "sample")} (${listed(flagged)}). Check that they are of the model's kind, and in its units.`,
  ];
}

export async function predictWith(
  { classes, classifier }: Model,
  data: UnlabelledData,
  extraction?: Extraction,
): Promise<Predictions> {
  const { samples, names, truth, warnings } = data;
  const features = await featuresFor(classifier, samples, extraction);
  const prediction = classify(classifier, features, domainsOf(classifier.featureMap, data));
  const lost = prediction.scores.findIndex((score) => !Number.isFinite(score));
  if (lost >= 0) {
    const name = names[Math.floor((lost * samples.count) / prediction.scores.length)];
    throw new UserError(
      `The score of ${name} is too large to compute. Check that its values are in the units of the model's training data.`,
    );
  }
  const novelty = prediction.novelty ? [...prediction.novelty] : null;
  const unfamiliar = names.map((_, sample) => novelty !== null && !(novelty[sample] <= 1));
  const keys = classes.map(labelKey);
  // Samples whose label is none of the model's classes cannot be right or wrong.
  const hits = (truth ?? []).flatMap((label, sample) => {
    const position = label === null ? -1 : keys.indexOf(labelKey(label));
    return position < 0 ? [] : [position === prediction.labels[sample]];
  });
  return {
    classes,
    names,
    labels: Array.from(prediction.labels, (label) => classes[label]),
    scores: classes.length === 2 ? [...prediction.scores] : rowsOf(prediction.scores, classes.length),
    probabilities: rowsOf(prediction.probabilities, classes.length),
    novelty,
    unfamiliar,
    truth,
    accuracy: hits.length > 0 ? hits.filter(Boolean).length / hits.length : null,
    warnings: [
      ...warnings,
      ...alignmentWarnings(classifier.featureMap, data),
      ...unfamiliarWarnings(names, unfamiliar),
    ],
  };
}
