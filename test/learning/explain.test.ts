import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { explain, mapFeatures } from "../../native-workers/learning/index.ts";
import type { FitRequest } from "../../native-workers/learning/types.ts";
import { fitFirst, largestDifference, samplesOf, simulate, simulateRhythm, type Labelled } from "./support.ts";

async function explained(data: Labelled, request: Partial<FitRequest>) {
  const { count } = data.samples;
  const { classifier } = await fitFirst(data, count, { calibrate: false, ...request });
  const samples = mapFeatures(data.samples, classifier.featureMap);
  return explain(classifier, { hints: { kind: "table" }, ...data, samples, train: range(0, count) }, data.samples);
}

function likeness(first: Float64Array, second: number[]) {
  return (
    Math.abs(second.reduce((sum, value, at) => sum + value * first[at], 0)) /
    Math.hypot(...first) /
    Math.hypot(...second)
  );
}

describe("explanations", () => {
  it("split each pair's W into components that add up to it", async () => {
    const pairs = await explained(simulate(90, [4, 6], { classCount: 3 }), {
      options: { rank: 2, sigma: 0.1, beta: 1 },
    });
    expect(pairs).toHaveLength(3);
    for (const { W, singularValues, components } of pairs.map((pair) => pair!)) {
      expect(components).toHaveLength(2);
      const total = W.map((_, at) =>
        components.reduce(
          (sum, { strength, left, right }) => sum + strength * left[Math.floor(at / 6)] * right[at % 6],
          0,
        ),
      );
      expect(largestDifference(total, W)).toBeLessThan(1e-6);
      const second = new SingularValueDecomposition(Matrix.from1DArray(4, 6, [...W]).transpose());
      expect(largestDifference(singularValues, second.diagonal)).toBeLessThan(1e-6);
    }
  });

  it("put the pattern on the source, where the filter also weighs a channel that only cancels noise", async () => {
    const random = new Random(0);
    const [source, distractor, course] = [
      [1, 0, 0.5],
      [1, 1, 0],
      [0, 1, 2, 1, 0],
    ];
    const labels = range(0, 600).map((index) => index % 2);
    const shared = Array.from({ length: 600 * 5 }, () => 2 * random.normal());
    const samples = samplesOf(600, [3, 5], (index, entry) => {
      const [row, column] = [Math.floor(entry / 5), entry % 5];
      const noise = distractor[row] * shared[index * 5 + column] + (row === 2 ? 1 : 0.2) * random.normal();
      return labels[index] * source[row] * course[column] + noise;
    });
    const [first] = (await explained({ samples, labels }, { options: { rank: 1, sigma: 1, beta: 9 } }))[0]!.components;
    expect(likeness(first.leftPattern, source)).toBeGreaterThan(0.95);
    expect(likeness(first.rightPattern, course)).toBeGreaterThan(0.95);
    expect(likeness(first.left, source)).toBeLessThan(0.85);
  });

  it.each(["hl-smm", "tangent-lr", "csp-lda"])(
    "find a planted rhythm on the original channels with %s",
    async (method) => {
      const trials = simulateRhythm(80);
      const [first] = (await explained(trials, { method }))[0]!.components;
      expect(likeness(first.leftPattern, trials.pattern)).toBeGreaterThan(0.97);
      expect(first.sign).toBe(1);
    },
  );

  it("are absent for a kernel method", async () => {
    expect(await explained(simulate(30, [2, 2]), { method: "rbf-svm" })).toEqual([null]);
  });
});
