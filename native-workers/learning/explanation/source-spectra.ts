import { UserError } from "../../base/errors.ts";
import { allocateSamples, readSample, type Samples, sizeOf, storedSample } from "../../base/samples.ts";
import { featureAxes, mapFeatures } from "../../features/maps.ts";
import type { FeatureMap } from "../../features/types.ts";
import { matrix, multiply, rowOf } from "../../linalg/matrix.ts";
import { addScaled } from "../../linalg/vectors.ts";
import { chooseFeatureMap } from "../preparation/feature-choice.ts";
import type { Classifier, Component, Explanation, FitRequest } from "../types.ts";

/** Of each class: enough for a smooth mean. */
const MOST_TRIALS = 200;
const DECIBELS = 10 / Math.LN10;

type Training = Pick<FitRequest, "hints" | "labels" | "train">;

/**
 * A covariance has no time axis, so its components say where a source lies and not which rhythm it carries. This adds
 * the spectrum of each filter's output, by class. `trials` are as imported: channels × times.
 */
export function withSourceSpectra(
  explanations: (Explanation | null)[],
  classifier: Classifier,
  trials: Samples,
  training: Training,
): (Explanation | null)[] {
  const map = classifier.featureMap.id === "covariance" && spectrumMap(training, trials);
  const frequencies = map && featureAxes(trials.shape, map).columns?.values;
  if (!frequencies) return explanations;
  return explanations.map((explanation, position) => {
    if (!explanation?.components.length) return explanation;
    const pair = classifier.pairs[position];
    const [negative, positive] = [pair.negative, pair.positive].map((label) => {
      const members = training.train.filter((index) => training.labels[index] === label);
      const stride = Math.ceil(members.length / MOST_TRIALS);
      const some = members.filter((_, at) => at % stride === 0);
      const mean = meanDecibels(mapFeatures(sourcesOf(trials, some, explanation.components), map));
      return matrix(explanation.components.length, frequencies.length, mean);
    });
    const components = explanation.components.map((component, k): Component => ({
      ...component,
      spectra: { frequencies, negative: rowOf(negative, k).slice(), positive: rowOf(positive, k).slice() },
    }));
    return { ...explanation, components };
  });
}

/** None where the rate is unknown, or the trials are too short for a spectrum. */
function spectrumMap({ hints }: Training, { shape }: Samples): FeatureMap | undefined {
  try {
    return hints.rate ? chooseFeatureMap("hl-smm", { features: "spectrum" }, hints, shape) : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The chosen trials through the components' spatial filters: components × times. */
function sourcesOf(trials: Samples, chosen: Int32Array, components: Component[]): Samples {
  const [channels, times] = trials.shape;
  const filters = matrix(components.length, channels, Float64Array.from(components.flatMap(({ left }) => [...left])));
  const sources = allocateSamples(chosen.length, [components.length, times]);
  chosen.forEach((index, at) => {
    storedSample(sources, at).set(multiply(filters, matrix(channels, times, readSample(trials, index))).values);
  });
  return sources;
}

/** A mean of logarithms, which one trial with an artefact cannot dominate. A flat trial has no spectrum. */
function meanDecibels(spectra: Samples): Float64Array {
  const known = Array.from({ length: spectra.count }, (_, at) => readSample(spectra, at)).filter(
    (spectrum) => !spectrum.includes(NaN),
  );
  const mean = new Float64Array(sizeOf(spectra.shape));
  for (const spectrum of known) addScaled(mean, DECIBELS / known.length, spectrum);
  return mean;
}
