import { describe, expect, it } from "vitest";
import { range } from "../../native-workers/base/samples.ts";
import { noisyLabels } from "../../native-workers/learning/preparation/noise.ts";
import { prepare, sourceOf } from "../../native-workers/learning/preparation/prepare.ts";
import type { Noise } from "../../native-workers/learning/types.ts";
import { accuracy, changed, fitFirst, simulate, simulateRhythm } from "./support.ts";

const data = changed(simulate(150, [10, 10], { classCount: 3 }), (value) => 40 * value + 7);
const [train, test] = [range(0, 100), range(100, 150)];
const rms = (values: number[]) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

function seen(noise: Noise | null, indices: Int32Array) {
  const { samples } = data;
  const { prepared } = prepare({
    kind: "prepare",
    samples,
    train,
    test,
    scale: "entry",
    featureMap: { id: "raw" },
    prescribed: false,
    noise,
    seed: 3,
  });
  const source = sourceOf(prepared, indices);
  const out = new Float32Array(100);
  return Array.from(indices, (_, position) => (source.read(position, out), [...out]));
}

describe("noise", () => {
  it.each([train, test])("gaussian and salt-pepper come after scaling, in both parts (%#)", (part) => {
    const clean = seen(null, part).flat();
    const added = seen({ kind: "gaussian", level: 0.3 }, part)
      .flat()
      .map((value, at) => value - clean[at]);
    expect(rms(added)).toBeCloseTo(0.3, 1);
    const hit = seen({ kind: "salt-pepper", level: 0.2 }, part)
      .flat()
      .filter((value, at) => value !== clean[at]);
    expect(hit.length / clean.length).toBeCloseTo(0.2, 1);
    expect(new Set(hit)).toEqual(new Set([1, -1]));
  });

  it("gives a sample the same draw wherever it is read", () => {
    const noise: Noise = { kind: "gaussian", level: 1 };
    expect(seen(noise, Int32Array.of(9, 4))[1]).toEqual(seen(noise, train)[4]);
  });

  it("replaces exactly that share of the training samples by outliers ten times the spread", () => {
    const noise: Noise = { kind: "outlier", level: 0.2 };
    const large = seen(noise, train).filter((sample) => rms(sample) > 3);
    expect(large).toHaveLength(20);
    expect(rms(large.flat())).toBeCloseTo(10, 0);
    expect(seen(noise, test)).toEqual(seen(null, test));
  });

  it("flips exactly that share of the training labels, to other classes", () => {
    const flipped = noisyLabels(data.labels, 3, train, { kind: "label-flip", level: 0.2 }, 0);
    expect(train.filter((index) => flipped[index] !== data.labels[index])).toHaveLength(20);
    expect(flipped.subarray(100)).toEqual(data.labels.subarray(100));
    expect(new Set(flipped)).toEqual(new Set([0, 1, 2]));
  });

  it("refuses a share above 1", async () => {
    await expect(fitFirst(data, 100, { noise: { kind: "label-flip", level: 20 } })).rejects.toThrow(/0\.2 for 20%/);
  });

  it.each(["csp-lda", "tangent-lr"])("reaches %s too, in any unit", async (method) => {
    const trials = changed(simulateRhythm(120), (value) => 1e-6 * value);
    const at = async (level: number) =>
      accuracy(await fitFirst(trials, 60, { method, noise: { kind: "gaussian", level } }), trials);
    expect(await at(0.1)).toBeGreaterThan(0.95);
    expect(await at(20)).toBeLessThan(0.75);
  });
});
