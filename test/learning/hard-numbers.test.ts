import { describe, expect, it } from "vitest";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import type { Shape } from "../../native-workers/samples.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { accuracy, changed, fitFirst, largestDifference, simulate, simulateRhythm, type Labelled } from "./support.ts";

const data = simulate(160, [3, 4], { signal: 4 });

async function expectSound(given: Labelled, trainCount: number, options: ModelOptions = {}, method = "hl-smm") {
  const fit = await fitFirst(given, trainCount, { options, method });
  expect([...fit.test.scores, ...fit.test.probabilities, fit.reports[0].objective].every(Number.isFinite)).toBe(true);
  return accuracy(fit, given);
}

describe("a change of unit", () => {
  const trials = simulateRhythm(80, 4, 100);
  const cases: [string, Labelled, ModelOptions][] = [
    ...(["entry", "global", "sample", "none"] as const).map((scale): [string, Labelled, ModelOptions] => [
      "hl-smm",
      data,
      { scale },
    ]),
    ["hl-smm", trials, { features: "covariance" }],
    ["hl-smm", trials, { features: "spectrum" }],
    ["csp-lda", trials, {}],
    ["tangent-lr", trials, {}],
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

  it("nor does an offset of 1e9", async () => {
    const offset = { ...data, samples: { ...data.samples, origin: new Float64Array(12).fill(1e9) } };
    expect((await fitFirst(offset, 60)).test.labels).toEqual((await fitFirst(data, 60)).test.labels);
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

describe("a reason", () => {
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
