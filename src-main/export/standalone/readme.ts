import { isDeep } from "../../../native-workers/features/deep.ts";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { counted, dimensions, percent, phrases, type Phrases, quotedList } from "../../base/words.ts";
import type { Variables } from "../../formats/arrays/write/variables.ts";
import type { Model } from "../../models/types.ts";
import { describeFitted } from "../../studies/model-score.ts";
import { toMarkdown } from "../document/markdown.ts";
import { heading, paragraph } from "../document/tables.ts";
import type { Block } from "../document/types.ts";
import { sampleWords } from "../model/input.ts";
import type { Language } from "./languages.ts";
import { readerOf } from "./weights.ts";

/** What of the user's data the folder holds. */
export function disclosure({ support }: Variables): string {
  const always =
    "The folder holds the names of the classes and of the channels or columns, and the training part's mean and spread.";
  if (typeof support !== "object" || !("shape" in support)) return `${always} It holds no training sample.`;
  const vectors = `${counted(support.shape[0], "support vector")}, in the weights' variable "support"`;
  return `${always} It also holds ${vectors}. These are scaled training samples, so share it only where you could share the data.`;
}

/** The app matches a named matrix's sides by name, which a bare array cannot carry. */
function orderSentences(model: Model): string[] {
  if (readerOf(model) !== "array") return [];
  return (["rows", "columns"] as const).flatMap((side) => {
    const { names } = model.preparation[side];
    return names ? [`Its ${side} must come in this order: ${quotedList(names, Infinity)}.`] : [];
  });
}

function inputCautions({ classifier: { featureMap }, preparation }: Model): string[] {
  return phrases([
    preparation.kind === "recording" &&
      "Give one unbroken recording at a time. A trial cut out before filtering scores a little differently, since the filter then starts near it.",
    featureMap.aligned &&
      `The model aligns samples by their own mean. Give all of one ${featureMap.aligned}'s samples in one call, and nobody else's.`,
    isDeep(featureMap) &&
      featureMap.originals &&
      "The model was trained on the pictures in their own colours and size, so give it those. The dataset's matrices have lost some of that, and score less well.",
  ]);
}

export function readme(model: Model, weights: Variables, language: Language): string {
  const { name, classes, classifier, preparation, origin } = model;
  const reader = readerOf(model);
  const columns = Array.isArray(weights.columns) ? weights.columns : [];
  const fitted = `${methodById(classifier.method).label} on ${describeFitted(origin.trainSamples, origin.availableSamples, origin.subject)} of ${origin.dataset}`;
  const scores =
    classes.length === 2
      ? "There is one score for each sample, and one above 0 means the second class."
      : "There is one score for each sample and class, and the highest gives the label.";
  const { score } = origin;
  const code = (text: string): Block => ({ kind: "code", text });
  const paragraphs = (...texts: Phrases[]): Block[] => phrases(texts).map(paragraph);
  const blocks = [
    ...paragraphs(
      `HL-SMM Studio ${origin.version} fitted this ${fitted}, with ${classifier.featureMap.id} features.`,
      score &&
        `Its balanced accuracy on ${score.source} was ${percent(score.value)}, against ${percent(score.chance)} by chance.`,
      `It needs ${language.needs(model)}. In this folder, check that it gives the app's scores on simulated samples:`,
    ),
    code(language.selfTest),
    heading("Classify"),
    code(language.call),
    ...paragraphs(
      `X is samples × ${dimensions(classifier.inputShape)}. Each sample is ${sampleWords(preparation)}.`,
      `The classes, in the order of the probabilities, are ${quotedList(classes, Infinity)}. ${scores}`,
      orderSentences(model),
    ),
    heading("From raw data"),
    code(language.calls[reader]),
    ...paragraphs(
      columns.length > 0 && `The columns are ${quotedList(columns, Infinity)}. NaN is a missing value.`,
      inputCautions(model),
    ),
    heading("Before you share it"),
    paragraph(disclosure(weights)),
  ];
  return toMarkdown({ title: name, blocks });
}
