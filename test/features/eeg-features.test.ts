import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range, sizeOf } from "../../native-workers/base/samples.ts";
import { learnTransform } from "../../native-workers/features/transform.ts";
import type { DataHints } from "../../native-workers/features/types.ts";
import { chooseFeatureMap, classify, explain, mapFeatures } from "../../native-workers/learning/index.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { fit, predict } from "../../src-main/library/index.ts";
import { accuracy, changed, fitFirst, type Labelled, largestDifference, samplesOf } from "../learning/support.ts";
import { lacks, python } from "../support/needs.ts";

const gain = (channel: number, label: number) => Math.cos(1.3 * channel + 2 * label - 2);

/**
 * Simulated trials of 1 s: mixed noise, and in every class but the first a source with a pattern of its own. That
 * is a 20 Hz rhythm for the filter bank, and a bump at 0.4 s for evoked features.
 */
function trials(
  features: string,
  { count = 60, channels = 6, rate = 128, seconds = 1, classCount = 2 } = {},
): Labelled {
  const random = new Random(0, "trials");
  const times = Math.round(seconds * rate);
  const labels = range(0, count).map((index) => index % classCount);
  const common = Array.from({ length: count * times }, () => random.normal());
  const source = (index: number, t: number) =>
    features === "evoked"
      ? 2.5 * Math.exp(-(((t - 0.4 * seconds) / 0.06) ** 2))
      : 1.5 * Math.sin(2 * Math.PI * 20 * t + index);
  const samples = samplesOf(count, [channels, times], (index, entry) => {
    const [channel, t] = [Math.floor(entry / times), entry % times];
    const planted = labels[index] && gain(channel, labels[index]) * source(index, t / rate);
    return planted + random.normal() + 0.5 * common[index * times + t];
  });
  return { samples, labels, hints: { kind: "recording", rate, features } };
}

function featuresOf({ samples, labels }: Labelled, hints: DataHints, trainCount: number) {
  const map = chooseFeatureMap("hl-smm", {}, hints, samples.shape);
  const training = { samples: mapFeatures(samples, map), train: range(0, trainCount), labels, classCount: 2 };
  return learnTransform(training, range(trainCount, samples.count), map, "none").unscaled;
}

describe.skipIf(lacks("python"))("against the NumPy formulas", () => {
  const opening = `import json, sys, numpy as np
from scipy.signal import butter, sosfiltfilt
from eeg_features import *
X = np.reshape(json.load(sys.stdin), (12, 4, -1))`;

  it("filter-bank features agree, and leave out the baseline and margins of ready-cut trials", () => {
    const data = trials("filter-bank", { count: 12, channels: 4, rate: 100, seconds: 4.5 });
    const expected = python(
      `${opening}
C = np.stack([covariance(sosfiltfilt(butter(4, band, "band", fs=100, output="sos"), X)[..., 100:400]) for band in BANDS], 1)
print(json.dumps(fit_filter_bank(C[:8])(C).ravel().tolist()))`,
      [...data.samples.values],
    );
    const { shape, values } = featuresOf(data, { ...data.hints, kind: "array", start: -0.5 }, 8);
    expect(shape).toEqual([4, 28]);
    expect(largestDifference(values, expected)).toBeLessThan(1e-4);
  });

  it("evoked features agree", () => {
    const data = trials("evoked", { count: 12, channels: 4, rate: 160, seconds: 0.9 });
    const expected = python(
      `${opening}
X = X[..., 16:].reshape(12, 4, 64, 2).mean(-1)
print(json.dumps(fit_evoked(X[:8], (2 * np.arange(64) + 0.5) / 160)(X).ravel().tolist()))`,
      [...data.samples.values],
    );
    const { shape, values } = featuresOf(data, { ...data.hints, kind: "array", start: -0.1 }, 8);
    expect(shape).toEqual([4, 68]);
    expect(largestDifference(values, expected)).toBeLessThan(1e-4);
  });
});

describe.each(["filter-bank", "evoked"])("%s features", (features) => {
  const plain = trials(features);
  const size = sizeOf(plain.samples.shape);
  const at = (index: number, entry: number) => plain.samples.values[index * size + entry];
  const meanOver = (index: number, t: number) =>
    [0, 1, 2, 3, 4, 5].reduce((sum, row) => sum + at(index, row * 128 + t) / 6, 0);

  it.each<[string, () => Labelled]>([
    ["one channel", () => trials(features, { channels: 1 })],
    ["a low rate", () => trials(features, { rate: 50 })],
    ["a high rate", () => trials(features, { rate: 1000, channels: 3 })],
    ["short trials", () => trials(features, { seconds: 0.3, channels: 12 })],
    ["four classes", () => trials(features, { classCount: 4, count: 120, seconds: 2 })],
    ["a flat channel", () => changed(plain, (value, _, entry) => (entry < 128 ? 0 : value))],
    [
      "a flat trial and a gap",
      () => changed(plain, (value, index, entry) => (index === 3 ? 0 : entry === 9 ? NaN : value)),
    ],
    [
      "a doubled channel",
      () => changed(plain, (value, index, entry) => (entry < 128 ? at(index, entry + 128) : value)),
    ],
    ["an average reference", () => changed(plain, (value, index, entry) => value - meanOver(index, entry % 128))],
    ["values in tesla", () => changed(plain, (value) => value * 1e-13)],
  ])("learn with %s, and predict as they were tested", async (_, make) => {
    const data = make();
    const trainCount = (2 * data.samples.count) / 3;
    const fit = await fitFirst(data, trainCount, { calibrate: false });
    expect(accuracy(fit, data)).toBeGreaterThanOrEqual(0.8);
    const { labels } = classify(fit.classifier, mapFeatures(data.samples, fit.classifier.featureMap));
    expect(labels.subarray(trainCount)).toEqual(fit.test.labels);
  });

  it.each(METHODS.filter(({ input }) => !input).map(({ id }) => id))("work with %s", async (method) => {
    const data = trials(features, { channels: 3, count: 45 });
    expect(accuracy(await fitFirst(data, 30, { method, calibrate: false }), data)).toBeGreaterThanOrEqual(0.8);
  });

  it("train HL-SMM by their own rule, and tune a baseline", async () => {
    const fit = await fitFirst(plain, 40);
    expect(fit.tuning).toBeNull();
    expect(fit.applied).toMatchObject({ grid: "untuned", average: "on", rank: 6 });
    expect(fit.applied.beta! / fit.applied.sigma!).toBeCloseTo(9);
    expect((await fitFirst(plain, 40, { method: "linear-svm" })).applied.grid).toBe("default");
  });

  it("serve a rare class as well as the common one", async () => {
    const data = trials(features, { count: 200, classCount: 4 });
    const rare = { ...data, labels: data.labels.map((label) => Number(label === 1)) };
    const { test } = await fitFirst(rare, 120, { calibrate: false });
    expect(test.labels.filter((label, position) => label === 1 && position % 4 === 1).length).toBeGreaterThan(15);
  });

  it("show the planted pattern, beside its band or its time", async () => {
    const { classifier } = await fitFirst(plain, 60, { calibrate: false });
    const request = {
      ...plain,
      hints: plain.hints!,
      samples: mapFeatures(plain.samples, classifier.featureMap),
      train: range(0, 60),
    };
    const { components, profile } = explain(classifier, request, plain.samples)[0]!;
    const [{ leftPattern, rightPattern }] = components;
    const planted = [...leftPattern.keys()].map((channel) => gain(channel, 1));
    const cosine =
      planted.reduce((sum, value, channel) => sum + value * leftPattern[channel], 0) / Math.hypot(...planted);
    expect(Math.abs(cosine)).toBeGreaterThan(0.9);
    const signed = rightPattern.map((value) => value * (profile!.power ? 1 : Math.sign(cosine)));
    const peak = profile!.axis.values[signed.indexOf(Math.max(...signed))];
    expect(Math.abs(peak / (features === "evoked" ? 0.4 : 20) - 1)).toBeLessThan(0.1);
  });

  it("are refused where the rate is unknown", () => {
    expect(() => chooseFeatureMap("hl-smm", { features }, { kind: "array" }, [4, 100])).toThrow(/--source-rate/);
  });
});

it.each([
  [1, 64],
  [20, 16],
])("a script's trials of %i channels × %i times keep their rate", async (channels, times) => {
  const { samples, labels } = trials("evoked", { channels, rate: times, count: 24 });
  const X = { data: samples.values, shape: [24, channels, times] };
  const model = await fit(X, [...labels], { features: "evoked", sourceRate: times });
  expect((await predict(model, X)).labels.filter((label, at) => label === labels[at]).length).toBeGreaterThan(20);
});

it("the evoked taper follows the window", () => {
  const taper = (start: number, points: number) =>
    (
      chooseFeatureMap("hl-smm", { features: "evoked" }, { kind: "recording", rate: 100, start }, [
        2,
        points,
      ]) as unknown as { taper: number[] }
    ).taper;
  expect(largestDifference(taper(-0.2, 100), [0.35, 0.3])).toBeLessThan(1e-9);
  expect(largestDifference(taper(0, 160), [0.7, 0.6])).toBeLessThan(1e-9);
  expect(largestDifference(taper(-0.8, 80), [-0.45, 0.3])).toBeLessThan(1e-9);
});
