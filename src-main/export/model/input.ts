/** What an exported graph or set of weights takes: the matrices after the feature map, before filling and scaling. */
import { range, type Samples, sizeOf } from "../../../native-workers/base/samples.ts";
import { featureById, stateShapes } from "../../../native-workers/features/maps.ts";
import { secondStage } from "../../../native-workers/features/transform.ts";
import type { Classifier } from "../../../native-workers/learning/types.ts";
import { counted, dimensions, phrases } from "../../base/words.ts";
import type { Preparation } from "../../data/types.ts";
import { numbers, type Variables } from "../../formats/arrays/write/variables.ts";
import { featuresFor } from "../../models/extraction.ts";
import type { Model } from "../../models/types.ts";
import { axisVariables } from "../dataset-variables.ts";

/** `samples` itself where the model has no feature map. */
export async function graphInput(classifier: Classifier, samples: Samples, domains?: Int32Array): Promise<Samples> {
  const { featureMap, transform } = classifier;
  const features = await featuresFor(classifier, samples);
  return secondStage(features, range(0, samples.count), featureMap, transform.state, domains);
}

/** What the rows and columns of that input stand for. */
export function featureVariables({ classifier: { featureMap, inputShape }, preparation }: Model): Variables {
  const own = Object.entries(featureById(featureMap.id).variables?.(inputShape, featureMap) ?? {});
  return {
    ...axisVariables(preparation, featureMap.id !== "raw"),
    ...Object.fromEntries(own.map(([name, values]) => [name, numbers(values)])),
  };
}

/** What the feature map has learned. */
export function stateVariables({ featureMap, inputShape, transform }: Classifier): Variables {
  const shapes = Object.entries(stateShapes(inputShape, featureMap));
  return Object.fromEntries(shapes.map(([name, shape]) => [name, numbers(transform.state[name], shape)]));
}

function trialWords({ options, unit }: Preparation): string {
  const { channels = [], reference, band, notch, rate, window = [], baseline } = options;
  const steps = [
    reference === "average" && "referenced to their average",
    band && `filtered to ${band.join(" to ")} Hz (fourth-order Butterworth, forward and back over the whole recording)`,
    notch && `with a notch at ${notch} Hz`,
    `at ${rate} Hz`,
    `from ${window.join(" s up to ")} s after the event`,
    baseline && `less each channel's mean from ${baseline.join(" to ")} s`,
  ];
  const what = `a trial of channels × time${unit ? ` in ${unit}` : ""}, with the channels ${channels.join(", ")}`;
  return [what, ...steps.filter(Boolean)].join("; ");
}

function pictureWords({ hints, shape, options, white = 255 }: Preparation): string {
  const planes = (options.pages ?? 1) > 1 ? `${options.pages} pages` : "red, green and blue planes";
  const colour = hints.planes ? `its ${planes} side by side` : "grey (0.299 R + 0.587 G + 0.114 B)";
  const size = dimensions([shape[0], shape[1] / (hints.planes ?? 1)]);
  const levels = white === null ? "with its values as stored" : `from 0 for black to ${white} for white`;
  return `a picture, upright, as ${colour}, stretched to ${size} pixels (bilinear, anti-aliased), ${levels}`;
}

export function sampleWords(preparation: Preparation): string {
  const { kind, table, array, hints, shape, options } = preparation;
  if (kind === "recording") return trialWords(preparation);
  const turned = options.transpose ? ", then transposed" : "";
  if (hints.kind === "image" && !options.transpose) return pictureWords(preparation);
  const count = table?.features.length ?? (array?.sample.length === 1 ? array.sample[0] : null);
  if (count === null) {
    const reshaped = options.size ? ", resized" : options.shape ? ", laid out row by row" : "";
    return `a sample of ${dimensions(array?.sample ?? shape)} values in the training data's units${reshaped}${turned}`;
  }
  const padding = count < sizeOf(shape) ? `, then ${counted(sizeOf(shape) - count, "zero")}` : "";
  const filling = options.order === "columns" ? "column by column" : "row by row";
  const order = table ? " in the order of feature_names" : "";
  return `a sample's ${counted(count, "value")}${order}${padding}, filled in ${filling}${turned}`;
}

/** Says exactly what the input is, and how to get it. */
export function inputSentences({ classifier, preparation }: Model): string[] {
  const { featureMap, inputShape } = classifier;
  const features = featureById(featureMap.id).describe?.(inputShape, featureMap);
  const sample = sampleWords(preparation);
  const each = features ? `${features} of a ${dimensions(inputShape)} matrix, which is ${sample}` : sample;
  return phrases([
    `The input X is a batch of ${dimensions(classifier.featureShape)} matrices, unscaled, with NaN for a missing value.`,
    `Each is ${each}.`,
    featureMap.aligned &&
      `The features are fitted anew to each ${featureMap.aligned}'s samples, and their mean is subtracted.`,
    `${features ? "These features are not computed by this file. " : ""}To make X from raw files: hlsmm export DATA --model MODEL.hlsmm --format npz --out X.npz`,
  ]);
}
