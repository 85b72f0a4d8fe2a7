import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { allocateSamples, range, type Samples } from "../../native-workers/base/samples.ts";
import { classify, fitClassifier, mapFeatures } from "../../native-workers/learning/index.ts";
import { toGrouping } from "../../src-main/data/labels.ts";
import type { LabelledData } from "../../src-main/data/types.ts";
import { fitRequest } from "../../src-main/studies/fit-request.ts";
import { accuracy, changed, largestDifference, simulateRhythm } from "../learning/support.ts";

const [PEOPLE, EACH, CHANNELS, TIMES] = [3, 40, 4, 200];
const rhythm = simulateRhythm(PEOPLE * EACH, CHANNELS, TIMES);
const random = new Random(0, "gains");
/** Simulated: every person has the same sources, under electrodes with gains of their own. */
const gains = Array.from({ length: PEOPLE * CHANNELS }, (_, at) =>
  at === 2 * CHANNELS ? 4 : Math.exp(0.2 * random.normal()),
);
const personOf = (index: number) => Math.floor(index / EACH);
const people = changed(
  rhythm,
  (value, index, entry) => value * gains[personOf(index) * CHANNELS + Math.floor(entry / TIMES)],
);

async function onNewPerson(method: string, options: object, labels = people.labels) {
  const subjects = toGrouping([...range(0, PEOPLE * EACH)].map((index) => `p${personOf(index)}`));
  const preparation = { kind: "recording", hints: rhythm.hints, options: {} };
  const data = {
    ...people,
    labels,
    classes: ["a", "b"],
    subjects,
    groups: null,
    preparation,
  } as unknown as LabelledData;
  const parts = { train: range(0, 2 * EACH), test: range(2 * EACH, 3 * EACH) };
  const request = fitRequest(data, { method, options, ...parts, seed: 0, calibrate: false });
  const samples = mapFeatures(people.samples, request.featureMap);
  return { samples, fit: await fitClassifier({ ...request, samples }) };
}

function last(samples: Samples, count: number) {
  const some = allocateSamples(count, samples.shape);
  some.values.set(samples.values.subarray(-some.values.length));
  return some;
}

describe.each([
  ["hl-smm", "filter-bank"],
  ["tangent-lr", "covariance"],
  ["csp-lda", "covariance"],
  ["shrinkage-lda", "spectrum"],
])("%s on %s features", (method, features) => {
  it("carries over to a person with other gains only if aligned, and predicts as it was tested", async () => {
    const [plain, { samples, fit }] = [
      await onNewPerson(method, { features }),
      await onNewPerson(method, { features, align: true }),
    ];
    expect(accuracy(plain.fit, people)).toBeLessThan(0.7);
    expect(accuracy(fit, people)).toBeGreaterThan(0.85);
    expect(largestDifference(classify(fit.classifier, last(samples, EACH)).scores, fit.test.scores)).toBeLessThan(1e-4);
    expect(() => classify(fit.classifier, last(samples, 3))).toThrow(/at least 8, but one has only 3/);
  });
});

it("refuses to align where each person is of one class", async () => {
  const byPerson = people.labels.map((_, index) => personOf(index) % 2);
  await expect(onNewPerson("hl-smm", { align: true }, byPerson)).rejects.toThrow(/holds one class only/);
});
