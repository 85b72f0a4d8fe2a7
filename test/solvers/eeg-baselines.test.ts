import { describe, expect, it } from "vitest";
import { sizeOf } from "../../native-workers/base/samples.ts";
import type { Fit, ModelOptions } from "../../native-workers/learning/types.ts";
import {
  accuracy,
  changed,
  fitFirst,
  type Labelled,
  largestDifference,
  simulate,
  simulateEeg,
  simulateRhythm,
} from "../learning/support.ts";
import { lacks, python } from "../support/needs.ts";

const recording = (data: Labelled): Labelled => ({ ...data, hints: { kind: "recording", rate: 100 } });
/** A third of the trials are of the second class. */
const uneven = (data: Labelled): Labelled => ({
  ...data,
  labels: data.labels.map((label, at) => (at % 3 ? label : 0)),
});

const CASES = [
  { method: "csp-lda", peer: "csp", data: uneven(simulateRhythm(70, 8, 60)) },
  { method: "tangent-lr", peer: "tangent", data: uneven(simulateRhythm(70, 8, 60)) },
  { method: "tangent-lr", peer: "tangent", data: simulateRhythm(70, 13, 60) },
  { method: "shrinkage-lda", peer: "lda", data: uneven(simulateRhythm(70, 3, 5)) },
  { method: "shrinkage-lda", peer: "lda", data: uneven(recording(simulate(70, [6, 20]))) },
];
const TRAINED = 50;
const PEERS = `import json, sys, functools, numpy as np, pipelines as peers
peers.LogisticRegression = functools.partial(peers.LogisticRegression, tol=1e-10)
def scores(peer, values, shape, labels):
    X, y = np.reshape(values, (-1, *shape)), np.array(labels)
    return peers.PEERS[peer](X[:${TRAINED}], y[:${TRAINED}], X[${TRAINED}:]).tolist()
print(json.dumps([scores(*case) for case in json.load(sys.stdin)]))`;

it.skipIf(lacks("shared", "python"))("the scores are those of the same pipelines in scikit-learn", async () => {
  const theirs = python(
    PEERS,
    CASES.map(({ peer, data: { samples, labels } }) => [peer, [...samples.values], samples.shape, [...labels]]),
  );
  for (const [at, { method, data }] of CASES.entries()) {
    const { test } = await fitFirst(data, TRAINED, { method, options: { classWeight: "none", features: "raw" } });
    const size = Math.max(...theirs[at].map(Math.abs));
    expect(largestDifference(test.scores, theirs[at]) / size, method).toBeLessThan(1e-3);
  }
});

const TRIALS = {
  "csp-lda": simulateRhythm(100),
  "tangent-lr": simulateRhythm(100),
  "shrinkage-lda": recording(simulate(100, [6, 10], { signal: 4 })),
  "fbcsp-lr": simulateEeg(100, 5, 80),
  "xdawn-lr": simulateEeg(100, 5, 80),
  fbcca: simulateEeg(100, 5, 80),
};

describe.each(Object.entries(TRIALS))("%s", (method, data) => {
  const [channels, times] = data.samples.shape;
  const fit = (each: Labelled, count = 60, options: ModelOptions = {}): Promise<Fit> =>
    fitFirst(each, count, { method, options });

  it("gives the same scores in volts as in microvolts", async () => {
    const [micro, volts] = [await fit(data), await fit(changed(data, (value) => value * 1e-6))];
    expect(largestDifference(micro.test.scores, volts.test.scores)).toBeLessThan(1e-2);
  });

  it("learns after an average reference, with a dead channel and a flat trial", async () => {
    const { values, shape } = data.samples;
    const damaged = changed(data, (value, index, entry) => {
      if (index === 5 || index === 70 || entry >= (channels - 1) * times) return 0;
      const column = Array.from(
        { length: channels - 1 },
        (_, k) => values[index * sizeOf(shape) + k * times + (entry % times)],
      );
      return value - column.reduce((mean, each) => mean + each / column.length, 0);
    });
    const result = await fit(damaged);
    expect(result.test.scores.every(Number.isFinite)).toBe(true);
    expect(accuracy(result, damaged)).toBeGreaterThan(0.8);
  });

  it.each([2, 4])("gives finite scores from %i trials", async (count) => {
    expect((await fit(data, count)).test.scores.every(Number.isFinite)).toBe(true);
  });

  // Filter-bank CCA learns nothing, and so has no use for weights.
  if (method === "fbcca") return;

  it("with balanced weights, shifts its scores toward a rare class", async () => {
    const rare = { ...data, labels: data.labels.map((label, at) => (at % 4 === 1 ? label : 0)) };
    const [plain, balanced] = [
      await fit(rare, 60, { classWeight: "none" }),
      await fit(rare, 60, { classWeight: "balanced" }),
    ];
    const total = ({ test }: Fit) => test.scores.reduce((sum, score) => sum + score);
    expect(total(balanced)).toBeGreaterThan(total(plain));
  });
});
