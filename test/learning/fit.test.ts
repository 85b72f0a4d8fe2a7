import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { mapFeatures } from "../../native-workers/features/maps.ts";
import { classify, estimateFits, runStep, type FitStep } from "../../native-workers/learning/index.ts";
import type { Fit } from "../../native-workers/learning/types.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { lacks } from "../support/needs.ts";
import { loadReference, REFERENCE } from "../support/problems.ts";
import { accuracy, changed, fitFirst, largestDifference, samplesOf, simulate, simulateEeg } from "./support.ts";

const FIXED = { rank: 2, beta: 0.1, sigma: 0.01 };
const learned = ({ classifier, tuning, setAside, applied }: Fit) => ({ classifier, tuning, setAside, applied });

function recorder() {
  const steps: FitStep[] = [];
  return { steps, runStep: async (step: FitStep) => (steps.push(step), runStep(step)) };
}

describe.each(METHODS.map(({ id, eegOnly }) => ({ method: id, eegOnly })))("$method", ({ method, eegOnly }) => {
  const data = eegOnly ? simulateEeg(260, 4, 60) : simulate(260, [2, 3], { signal: 4 });

  it("learns, and nothing of the test part reaches what it fits", async () => {
    const fit = await fitFirst(data, 60, { method });
    expect(accuracy(fit, data)).toBeGreaterThan(0.85);
    const other = changed(data, (value, index) => (index < 60 ? value : 100 - 9 * value));
    other.labels = data.labels.map((label, index) => (index < 60 ? label : 0));
    expect(learned(await fitFirst(other, 60, { method }))).toEqual(learned(fit));
    const features = mapFeatures(data.samples, fit.classifier.featureMap);
    expect(largestDifference(classify(fit.classifier, features).scores.subarray(60), fit.test.scores)).toBeLessThan(
      1e-4,
    );
  });

  it("is at chance on shuffled labels", async () => {
    const shuffled = { ...data, labels: new Random(1).shuffle(data.labels.slice()) };
    // Three standard errors of 200 coin tosses.
    expect(Math.abs(accuracy(await fitFirst(shuffled, 60, { method }), shuffled) - 0.5)).toBeLessThan(0.106);
  });
});

describe("fitting", () => {
  const data = simulate(200, [4, 5], { classCount: 3 });

  it("does not depend on the order of the steps, which survive being cloned", async () => {
    const random = new Random(0);
    const fractions: number[] = [];
    const scrambled = await fitFirst(
      data,
      90,
      {},
      {
        runStep: async (step) => {
          await new Promise((resolve) => setTimeout(resolve, random.below(8)));
          return structuredClone(runStep(structuredClone(step)));
        },
        onProgress: (_, fraction) => fractions.push(fraction),
      },
    );
    expect({ ...scrambled, fitSeconds: 0 }).toEqual({ ...(await fitFirst(data, 90)), fitSeconds: 0 });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it.each(["hl-smm", "rbf-svm"])("moves the progress of %s with every step, and only then", async (method) => {
    const hooks = recorder();
    const fractions = [0];
    await fitFirst(data, 90, { method }, { ...hooks, onProgress: (_, fraction) => fractions.push(fraction) });
    expect(new Set(fractions).size - 1).toBe(hooks.steps.length);
  });

  it("gives every method the same inner folds", async () => {
    const heldBy = async (method: string) => {
      const hooks = recorder();
      await fitFirst(data, 90, { method }, hooks);
      return new Set(hooks.steps.flatMap((step) => (step.kind === "validate" ? [step.held.join()] : [])));
    };
    expect(await heldBy("linear-svm")).toEqual(await heldBy("hl-smm"));
  });

  it("runs one fit a pair, on all its samples, where everything is fixed", async () => {
    const hooks = recorder();
    const damaged = changed(data, (value, index) => (index === 0 ? 50 * value : value));
    const fit = await fitFirst(damaged, 90, { options: FIXED, calibrate: false }, hooks);
    expect(hooks.steps.flatMap((step) => ("part" in step ? [step.part.indices.length] : []))).toEqual([60, 60, 60]);
    expect(estimateFits("hl-smm", FIXED, [4, 5], 90, 3)).toBe(3);
    expect(fit.tuning).toBeNull();
    expect(fit.applied).toMatchObject({ ...FIXED, screen: "off" });
  });

  it.each([{ rank: 1 }, { beta: 0.2 }, { sigma: 0.05 }])("keeps %o while it tunes the rest", async (options) => {
    const fit = await fitFirst(data, 90, { options });
    for (const { parameters } of fit.tuning!.candidates) expect(parameters).toMatchObject(options);
    expect(fit.classifier.parameters).toMatchObject(options);
    expect(accuracy(fit, data)).toBeGreaterThan(0.75);
  });

  it("takes the paper's values from the paper's grid", async () => {
    const { applied } = await fitFirst(data, 90, { options: { grid: "paper" } });
    expect([0.01, 0.1, 0.5]).toContain(applied.beta);
    expect([0.01, 0.1]).toContain(applied.sigma);
    expect(applied).toMatchObject({ rank: 4, screen: "off" });
  });

  it("never predicts a class that the training part lacks, and says so", async () => {
    const fit = await fitFirst(data, 90, { train: range(0, 90).filter((index) => index % 3 !== 1) });
    expect(new Set(fit.test.labels)).toEqual(new Set([0, 2]));
    expect(fit.warnings.join()).toMatch(/no training samples/);
  });
});

describe.skipIf(lacks("shared", "python"))("with fixed parameters", () => {
  it("reaches the reference objective on wdbc", async () => {
    const { count, shape, values, y } = loadReference("wdbc");
    const samples = samplesOf(count, shape, (index, entry) => (entry + 1) * values[index * 30 + entry] + entry);
    const fit = await fitFirst({ samples, labels: Int32Array.from(y, (label) => Number(label > 0)) }, count, {
      options: FIXED,
    });
    expect(fit.reports[0].objective).toBeCloseTo(REFERENCE.wdbc.newton, 3);
  });
});
