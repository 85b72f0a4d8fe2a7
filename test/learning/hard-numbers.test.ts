import { describe, expect, it } from "vitest";
import { range, type Shape } from "../../native-workers/base/samples.ts";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { accuracy, changed, fitFirst, largestDifference, simulate, simulateEeg, type Labelled } from "./support.ts";

const data = simulate(160, [3, 4], { signal: 4 });

async function expectSound(given: Labelled, trainCount: number, options: ModelOptions = {}, method = "hl-smm") {
  const fit = await fitFirst(given, trainCount, { options, method });
  expect([...fit.test.scores, ...fit.test.probabilities, fit.reports[0].objective].every(Number.isFinite)).toBe(true);
  return accuracy(fit, given);
}

describe("a change of unit", () => {
  const trials = simulateEeg(80, 4, 100);
  const cases: [string, Labelled, ModelOptions][] = [
    ...(["entry", "global", "sample", "none"] as const).map((scale): [string, Labelled, ModelOptions] => [
      "hl-smm",
      data,
      { scale },
    ]),
    ["hl-smm", trials, { features: "covariance" }],
    ["hl-smm", trials, { features: "spectrum" }],
  ];

  it.each(cases)("changes no prediction of %s (%#)", async (method, given, options) => {
    const { test } = await fitFirst(given, 40, { method, options });
    for (const unit of [1e-12, 1e12]) {
      const other = await fitFirst(
        changed(given, (value) => unit * value),
        40,
        { method, options },
      );
      expect(other.test.labels).toEqual(test.labels);
      expect(largestDifference(other.test.probabilities, test.probabilities)).toBeLessThan(0.02);
    }
  });
});

describe("a sound model", () => {
  it("with constant entries, missing values and an entry that is always missing", async () => {
    const holed = changed(data, (value, index, entry) =>
      entry === 0 ? 5 : entry === 1 || (index + entry) % 11 === 0 ? NaN : value,
    );
    expect(await expectSound(holed, 60)).toBeGreaterThan(0.85);
  });

  it("with most samples the same", async () => {
    const copies = changed(data, (value, index, entry) =>
      index < 50 ? data.samples.values[(index % 2) * 12 + entry] : value,
    );
    expect(await expectSound(copies, 60)).toBeGreaterThan(0.8);
  });

  it.each<[Shape]>([[[1, 9]], [[9, 1]]])("with shape %j and a rank above it", async (shape) => {
    expect(await expectSound(simulate(160, shape, { signal: 4 }), 60, { rank: 5 })).toBeGreaterThan(0.85);
  });

  it.each(METHODS.filter(({ eegOnly }) => !eegOnly).map(({ id }) => id))(
    "from %s with two samples a class, or one",
    async (method) => {
      const far = simulate(60, [3, 4], { signal: 20 });
      expect(await expectSound(far, 4, { scale: "global" }, method)).toBeGreaterThan(0.9);
      expect(await expectSound(far, 2, { scale: "global" }, method)).toBeGreaterThan(0.9);
    },
  );
});

describe.each(METHODS.map(({ id, eegOnly }) => ({ method: id, eegOnly })))("$method", ({ method, eegOnly }) => {
  const plain = eegOnly ? simulateEeg(100, 3, 60) : simulate(100, [2, 3], { signal: 4 });
  const { shape, values } = plain.samples;
  const size = shape[0] * shape[1];

  it("predicts the same in any unit and at any offset", async () => {
    const { labels } = (await fitFirst(plain, 30, { method })).test;
    for (const other of [
      changed(plain, (value) => 1e-12 * value),
      changed(plain, (value) => 1e12 * value),
      { ...plain, samples: { ...plain.samples, origin: new Float64Array(size).fill(1e9) } },
    ]) {
      expect((await fitFirst(other, 30, { method })).test.labels).toEqual(labels);
    }
  });

  it("is sound with a constant entry or channel, copies under both labels, and one row", async () => {
    const constantFrom = size - (eegOnly ? shape[1] : 1);
    for (const hard of [
      changed(plain, (value, _, entry) => (entry >= constantFrom ? 7 : value)),
      changed(plain, (value, index, entry) => (index < 8 ? values[entry] : value)),
      eegOnly ? simulateEeg(100, 1, 60) : simulate(100, [1, 5], { signal: 4 }),
    ]) {
      expect(await expectSound(hard, 30, {}, method)).toBeGreaterThan(0.8);
    }
  });
});

describe("artefacts of very different sizes", () => {
  const spoiled = changed(data, (value, index) => value * (index === 5 ? 1e9 : index === 8 ? 1e3 : 1));

  it("are left out of HL-SMM's scaling as well as its fit", async () => {
    const fit = await fitFirst(spoiled, 60);
    const without = await fitFirst(data, 60, { train: range(0, 60).filter((index) => index !== 5 && index !== 8) });
    expect(fit.setAside.flatMap(({ index, reason }) => (reason === "norm" ? [index] : [])).sort()).toEqual([5, 8]);
    expect(fit.classifier.transform).toEqual(without.classifier.transform);
    expect(accuracy(fit, data)).toBeGreaterThan(0.9);
  });

  it("get a warning from a method that does not screen", async () => {
    expect((await fitFirst(spoiled, 60, { method: "linear-svm" })).warnings.join()).toMatch(/far larger than the rest/);
    expect((await fitFirst(data, 60, { method: "linear-svm" })).warnings).toEqual([]);
  });
});

describe("a reason", () => {
  it("where an offset would swamp unscaled values", async () => {
    const offset = { ...data, samples: { ...data.samples, origin: new Float64Array(12).fill(1e9) } };
    await expect(fitFirst(offset, 60, { options: { scale: "none" } })).rejects.toThrow(/Use global scaling/);
  });

  it("where all samples are the same", async () => {
    await expect(
      fitFirst(
        changed(data, () => 0.1),
        60,
      ),
    ).rejects.toThrow(/All training samples are the same/);
  });

  it("where the training part has one class", async () => {
    await expect(fitFirst(data, 1)).rejects.toThrow(/fewer than two classes/);
  });
});
