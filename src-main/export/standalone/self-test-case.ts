/** Simulated inputs with the app's own scores for them. Nothing of the user's data goes in. */
import { Random } from "../../../native-workers/base/random.ts";
import { allocateSamples, type Samples, sizeOf } from "../../../native-workers/base/samples.ts";
import { isDeep } from "../../../native-workers/features/deep.ts";
import { numbers, type Numbers, scalar, type Variables } from "../../formats/arrays/write/variables.ts";
import type { Recording } from "../../formats/recordings/types.ts";
import { predictWith } from "../../models/predictions.ts";
import type { Model } from "../../models/types.ts";
import { cutTrials } from "../../readers/recordings/cut.ts";
import { placeTrials } from "../../readers/recordings/place.ts";
import { samplesVariable } from "../dataset-variables.ts";

/** The fewest that an aligned model takes. */
const COUNT = 8;
/** Of the size of the scores. The graph of a network resizes pictures in its own way. */
const TOLERANCE = { usual: 1e-4, deep: 1e-3 };
/** About that of EEG, in µV. */
const SIGNAL_SPREAD = 10;
/** Seconds of signal before the first trial, between trials, and after the last. */
const MARGIN = 1;

async function scoresOf(model: Model, samples: Samples): Promise<Numbers> {
  const names = Array.from({ length: COUNT }, (_, at) => `simulated sample ${at + 1}`);
  const { scores } = await predictWith(model, { samples, names, truth: null, warnings: [] });
  return numbers(scores.flat(), model.classes.length === 2 ? [COUNT] : [COUNT, model.classes.length]);
}

/** Where the weights stand for the samples' own entries, the noise has the mean and the spread that they expect. */
function simulatedSamples({ classifier, preparation }: Model, random: Random): Samples {
  const { inputShape, featureMap, transform } = classifier;
  const samples = allocateSamples(COUNT, inputShape);
  const size = sizeOf(inputShape);
  if (featureMap.id === "raw") samples.origin = transform.fill;
  const draw = (entry: number): number => {
    if (samples.origin) return random.normal() / (transform.factor[entry] || 1);
    return preparation.hints.kind === "image"
      ? random.below(preparation.white ?? 255)
      : SIGNAL_SPREAD * random.normal();
  };
  samples.values.set(samples.values.map((_, at) => draw(at % size)));
  return samples;
}

async function recordingCase(model: Model, random: Random): Promise<Variables> {
  const { kind, options } = model.preparation;
  const { channels, window, baseline = [], notch = 0 } = options;
  if (kind !== "recording" || !channels || !window || !options.rate) return {};
  // Faster than the model's own rate, so that resampling is tested too.
  const rate = Math.max(1.25 * options.rate, 2.5 * notch);
  const [from, to] = [Math.min(0, window[0], ...baseline), Math.max(window[1], ...baseline)];
  const pitch = to - from + MARGIN;
  const times = Array.from({ length: COUNT }, (_, at) => MARGIN - from + at * pitch);
  const length = Math.ceil((MARGIN + COUNT * pitch) * rate);
  const signal = Float32Array.from({ length: channels.length * length }, () => SIGNAL_SPREAD * random.normal());
  const recording: Recording = {
    name: "simulated",
    format: "simulated",
    channels: channels.map((name) => ({ name, type: "EEG", rate, unit: "µV", scale: 1, bad: false })),
    stretches: [{ start: 0, offset: 0, length: length / rate }],
    events: times.map((time) => ({ time, name: "trial" })),
    guesses: [],
    warnings: [],
    read: (channel) => Float64Array.from(signal.subarray(channel * length, (channel + 1) * length)),
  };
  const steps = { ...options, channels, window, rate: options.rate };
  const trials = allocateSamples(COUNT, model.classifier.inputShape);
  cutTrials(recording, placeTrials(recording, recording.events, steps), steps, trials.values);
  return {
    recording: numbers(signal, [channels.length, length], "float32"),
    rate: scalar(rate),
    events: numbers(times),
    recording_scores: await scoresOf(model, trials),
  };
}

export async function selfTestCase(model: Model): Promise<Variables> {
  const random = new Random(0, "self-test");
  const samples = simulatedSamples(model, random);
  return {
    tolerance: scalar(TOLERANCE[isDeep(model.classifier.featureMap) ? "deep" : "usual"]),
    samples: samplesVariable(samples),
    samples_scores: await scoresOf(model, samples),
    ...(await recordingCase(model, random)),
  };
}
