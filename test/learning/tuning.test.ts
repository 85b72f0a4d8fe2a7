import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { classify, runStep, type FitStep } from "../../native-workers/learning/index.ts";
import { Trace } from "../../native-workers/learning/trace.ts";
import { softmaxWeights } from "../../native-workers/learning/tuning/criteria.ts";
import type { Fit } from "../../native-workers/learning/types.ts";
import type { LinearDecision } from "../../native-workers/solvers/types.ts";
import { accuracy, changed, fitFirst, largestDifference, samplesOf, simulate } from "./support.ts";

function rankOf({ classifier }: Fit) {
  const { shape, W } = classifier.pairs[0].decision as LinearDecision;
  const { diagonal } = new SingularValueDecomposition(Matrix.from1DArray(...shape, W), { autoTranspose: true });
  return diagonal.filter((value) => value > 1e-6 * diagonal[0]).length;
}

const members = ({ tuning }: Fit) => tuning!.candidates.filter(({ share }) => share > 0);

describe("selection", () => {
  const rivalWeight = (count: number) => {
    const rightOn = (share: number) => Float64Array.from({ length: count }, (_, at) => Number(at < share * count));
    return softmaxWeights([rightOn(0.8), rightOn(0.85)], new Float64Array(count).fill(1), [0, 8])[1];
  };

  it("leaves the preferred candidate for a lead of five points in 400 samples, but not in 20", () => {
    expect(rivalWeight(20)).toBeLessThan(0.5);
    expect(rivalWeight(400)).toBe(1);
  });

  it("never holds out a sample whose group is being fitted", async () => {
    const groups = range(0, 140).map((index) => Math.floor(index / 20));
    const steps: FitStep[] = [];
    const hooks = { runStep: async (step: FitStep) => (steps.push(step), runStep(step)) };
    await fitFirst(simulate(140, [2, 3]), 120, { groups }, hooks);
    const inner = steps.filter((step) => step.kind === "validate");
    expect(inner.flatMap(({ held }) => [...held]).sort((a, b) => a - b)).toEqual([...range(0, 120)]);
    for (const { part, held } of inner) {
      const fitted = new Set(part.indices.map((index) => groups[index]));
      expect(held.filter((index) => fitted.has(groups[index]))).toHaveLength(0);
    }
  });
});

describe("averaging", () => {
  const data = simulate(400, [12, 14], { signal: 2.5 });

  it("keeps to the rank that it reports", async () => {
    for (const options of [{}, { rank: 2 }]) {
      const fit = await fitFirst(data, 60, { options });
      expect(fit.applied.average).toBe("on");
      expect(members(fit).reduce((total, { share }) => total + share, 0)).toBeCloseTo(1, 9);
      expect(fit.applied.rank).toBe(Math.max(...members(fit).map(({ parameters }) => parameters.rank!)));
      expect(rankOf(fit)).toBeLessThanOrEqual(fit.applied.rank!);
      expect(accuracy(fit, data)).toBeGreaterThan(0.8);
    }
  });

  it("reports the objective of the average itself", async () => {
    const { classifier, applied, reports } = await fitFirst(data, 60);
    const { W } = classifier.pairs[0].decision as LinearDecision;
    const losses = classify(classifier, data.samples)
      .scores.subarray(0, 60)
      .map((score, at) =>
        Math.min(applied.sigma! * Math.max(1 - (2 * data.labels[at] - 1) * score, 0) ** 2, applied.beta!),
      );
    const expected = [...W.map((value) => value ** 2 / 2), ...losses].reduce((total, value) => total + value);
    expect(reports[0].objective / expected).toBeCloseTo(1, 4);
  });

  it("when off, gives the model that its recorded parameters give", async () => {
    const fit = await fitFirst(data, 60, { options: { average: "off" } });
    expect(members(fit).map(({ parameters }) => parameters)).toEqual([fit.classifier.parameters]);
    const again = await fitFirst(data, 60, { options: fit.classifier.parameters });
    expect(largestDifference(again.test.scores, fit.test.scores)).toBeLessThan(1e-9);
  });

  it("is off for a baseline unless asked for, and for a kernel even then", async () => {
    const applied = async (method: string, options = {}) =>
      (await fitFirst(data, 60, { method, options })).applied.average;
    expect(await applied("linear-svm")).toBe("off");
    expect(await applied("linear-svm", { average: "on" })).toBe("on");
    expect(await applied("rbf-svm", { average: "on" })).toBe("off");
  });
});

describe("the edge of the grid", () => {
  it("is not mentioned where few samples merely happen to choose it", async () => {
    for (let seed = 0; seed < 5; seed++) {
      const { tuning } = await fitFirst(simulate(41, [9, 9], { signal: 1.5, seed }), 40);
      expect(tuning!.atEdge).toEqual([]);
    }
  });

  it("is named where a higher rank is really needed", async () => {
    // The means differ by a multiple of the 16 × 16 identity, of which rank 8 holds half.
    const random = new Random(0);
    const labels = range(0, 2000).map((index) => index % 2);
    const value = (index: number, entry: number) => random.normal() + (entry % 17 === 0 ? labels[index] : 0);
    const fit = await fitFirst({ samples: samplesOf(2000, [16, 16], value), labels }, 2000, {
      options: { sigma: 0.001, beta: 0.009 },
    });
    expect(fit.tuning!.atEdge).toEqual(["rank"]);
  });
});

describe("uneven classes", () => {
  const data = simulate(4000, [3, 3], { signal: 1.2 });
  const rare = (from: number, to: number) => range(from, to).filter((index) => index % 2 === 0 || index % 16 === 1);
  const train = rare(0, 1000);

  it.each([
    ["hl-smm", "threshold"],
    ["linear-svm", "balanced"],
  ])("are served alike by %s, whose probabilities still know that one is rare", async (method, classWeight) => {
    const fit = await fitFirst(data, 1000, { method, train });
    const plain = await fitFirst(data, 1000, { method, train, options: { classWeight: "none" } });
    expect(fit.applied.classWeight).toBe(classWeight);
    expect(accuracy(fit, data)).toBeGreaterThan(accuracy(plain, data) + 0.05);

    const tested = rare(1000, 4000);
    const expected = [...tested].reduce((total, index) => total + fit.test.probabilities[2 * (index - 1000) + 1], 0);
    expect(Math.abs(expected / tested.length - 1 / 9)).toBeLessThan(0.025);
  });

  it("cannot share one threshold if there are three", async () => {
    const three = simulate(60, [3, 3], { classCount: 3 });
    await expect(fitFirst(three, 30, { options: { classWeight: "threshold" } })).rejects.toThrow(/needs two classes/);
  });
});

describe("the samples set aside", () => {
  const planted = [3, 40, 77, 101, 150];

  it.each([2, 4])(
    "start with the wrong labels among %i classes, though every sample can be fitted",
    async (classCount) => {
      const data = simulate(201, [15, 15], { classCount, signal: 7 });
      const labels = data.labels.map((label, index) => (planted.includes(index) ? (label + 1) % classCount : label));
      const listed = (await fitFirst({ ...data, labels }, 200)).setAside.map(({ index }) => index);
      expect(new Set(listed.slice(0, planted.length))).toEqual(new Set(planted));
      expect(listed.length).toBeLessThan(2 * planted.length);
    },
  );

  it("do not call a label wrong just because the classes overlap", async () => {
    const { setAside } = await fitFirst(simulate(401, [3, 3], { signal: 0.8 }), 400);
    expect(setAside.filter(({ reason }) => reason === "out-of-fold").length).toBeLessThan(8);
  });

  it("include artefacts, with their reason", async () => {
    const data = changed(simulate(201, [4, 4]), (value, index) => (planted.includes(index) ? 12 * value : value));
    const { setAside } = await fitFirst(data, 200);
    expect(new Set(setAside.flatMap(({ index, reason }) => (reason === "norm" ? [index] : [])))).toEqual(
      new Set(planted),
    );
  });
});

it("thins a long trace, but keeps its start and its end", () => {
  const trace = new Trace();
  for (let iteration = 1; iteration <= 1e6 + 1; iteration++) trace.add({ iteration, objective: 0, step: 0 });
  const kept = trace.points().map(({ iteration }) => iteration);
  expect(kept.slice(0, 1000)).toEqual([...range(1, 1001)]);
  expect(kept.at(-1)).toBe(1e6 + 1);
  expect(kept.length).toBeLessThan(8000);
});
