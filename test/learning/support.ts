import { Random } from "../../native-workers/base/random.ts";
import { allocateSamples, range, sizeOf, type Samples, type Shape } from "../../native-workers/base/samples.ts";
import type { DataHints } from "../../native-workers/features/types.ts";
import { chooseFeatureMap, fitClassifier, type FitHooks, mapFeatures } from "../../native-workers/learning/index.ts";
import type { Fit, FitRequest, ModelOptions } from "../../native-workers/learning/types.ts";

export interface Labelled {
  samples: Samples;
  labels: Int32Array;
  hints?: DataHints;
  /** What the data need, whatever else is chosen. */
  options?: ModelOptions;
}

export function samplesOf(count: number, shape: Shape, value: (index: number, entry: number) => number) {
  const samples = allocateSamples(count, shape);
  const size = sizeOf(shape);
  for (let at = 0; at < count * size; at++) samples.values[at] = value(Math.floor(at / size), at % size);
  return samples;
}

/** Simulated: standard normal noise around a rank-one mean of norm `signal` for each class. Labels take turns. */
export function simulate(count: number, shape: Shape, { classCount = 2, signal = 2.5, seed = 0 } = {}): Labelled {
  const random = new Random(seed, "classes");
  const means = Array.from({ length: classCount }, () => {
    const [left, right] = shape.map((length) => Array.from({ length }, () => random.normal()));
    return left.flatMap((u) => right.map((v) => (signal * u * v) / Math.hypot(...left) / Math.hypot(...right)));
  });
  const labels = range(0, count).map((index) => index % classCount);
  return { samples: samplesOf(count, shape, (index, entry) => means[labels[index]][entry] + random.normal()), labels };
}

export function changed(data: Labelled, change: (value: number, index: number, entry: number) => number): Labelled {
  const { count, shape, values } = data.samples;
  const size = sizeOf(shape);
  return {
    ...data,
    samples: samplesOf(count, shape, (index, entry) => change(values[index * size + entry], index, entry)),
  };
}

/** Trains on the first `trainCount` samples and scores the rest. */
export function fitFirst(data: Labelled, trainCount: number, request: Partial<FitRequest> = {}, hooks?: FitHooks) {
  const { samples, labels, hints = { kind: "table" } } = data;
  const { method = "hl-smm" } = request;
  const options = { ...data.options, ...request.options };
  const featureMap = chooseFeatureMap(method, options, hints, samples.shape, Math.max(...labels) + 1);
  return fitClassifier(
    {
      samples: mapFeatures(samples, featureMap),
      inputShape: samples.shape,
      featureMap,
      hints,
      labels,
      classCount: Math.max(...labels) + 1,
      groups: null,
      consecutive: false,
      train: range(0, trainCount),
      test: range(trainCount, samples.count),
      method,
      options,
      noise: null,
      seed: 0,
      calibrate: true,
      ...request,
    },
    hooks,
  );
}

export function accuracy(fit: Fit, { labels }: Labelled) {
  const truth = labels.subarray(labels.length - fit.test.labels.length);
  return truth.filter((label, at) => label === fit.test.labels[at]).length / truth.length;
}

export function largestDifference(first: ArrayLike<number>, second: ArrayLike<number>) {
  if (first.length !== second.length) throw new Error(`${first.length} values against ${second.length}`);
  return Array.from(first).reduce((most, value, at) => Math.max(most, Math.abs(value - second[at])), 0);
}

/** Simulated trials: mixed noise sources, of which the first is stronger in class 1. `pattern` is its mixing column. */
export function simulateRhythm(count: number, channels = 8, times = 200) {
  const random = new Random(0, "rhythm");
  const mixing = Array.from({ length: channels }, (_, source) =>
    Array.from({ length: channels }, (_, channel) => 0.5 * random.normal() + Number(source === channel)),
  );
  const labels = range(0, count).map((index) => index % 2);
  const samples = allocateSamples(count, [channels, times]);
  labels.forEach((label, index) => {
    for (let t = 0; t < times; t++) {
      mixing.forEach((column, source) => {
        const value = random.normal() * (source === 0 && label === 1 ? 1.6 : 1);
        column.forEach((gain, channel) => (samples.values[(index * channels + channel) * times + t] += gain * value));
      });
    }
  });
  const hints: DataHints = { kind: "recording", rate: 100, features: "covariance" };
  return { samples, labels, hints, pattern: mixing[0] };
}

/** Those trials for any paradigm: each class also has a wave of its own, at 10 or 18 Hz, that starts with the trial. */
export function simulateEeg(count: number, channels: number, times: number): Labelled {
  const frequencies = [10, 18];
  const wave = (index: number, entry: number) =>
    Math.sin((2 * Math.PI * frequencies[index % 2] * (entry % times)) / 100);
  const data = changed(simulateRhythm(count, channels, times), (value, index, entry) =>
    entry < times ? value + (1.5 + (index % 2)) * wave(index, entry) : value,
  );
  return { ...data, options: { frequencies } };
}
