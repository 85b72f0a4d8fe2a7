import { INDEPENDENT } from "../../support/independent.ts";
import { describe, expect, it } from "vitest";
import { Random } from "../../../native-workers/base/random.ts";
import { range } from "../../../native-workers/base/samples.ts";
import { METRICS, scoresOf } from "../../../src-main/studies/statistics/scores.ts";
import { testReport } from "../../../src-main/studies/test-report.ts";
import { lacks, python } from "../../support/needs.ts";

/** Normal scores, `signal` higher for the true class, rounded to `step` so that some are tied. */
function simulate(sizes: number[], signal: number, random: Random, step = 1e-9) {
  const k = sizes.length;
  const truth = Int32Array.from(sizes.flatMap((size, label) => Array(size).fill(label)));
  const rows = [...truth].map((label) =>
    sizes.map((_, column) => Math.round((random.normal() + (column === label ? signal : 0)) / step) * step),
  );
  const softmax = (row: number[]) => row.map((x) => 1 / row.reduce((total, y) => total + Math.exp(y - x), 0));
  const prediction = {
    labels: Int32Array.from(rows, (row) => row.indexOf(Math.max(...row))),
    scores: Float64Array.from(k === 2 ? rows.map((row) => row[1] - row[0]) : rows.flat()),
    probabilities: Float64Array.from(rows.flatMap(softmax)),
  };
  return { truth, prediction, k };
}

function reportOf({ truth, prediction, k }: ReturnType<typeof simulate>) {
  const names = [...range(0, truth.length + 5)].map((index) => `sample ${index}`);
  return testReport(truth, prediction, [...range(0, k)].map(String), range(5, truth.length + 5), names, INDEPENDENT);
}

describe.skipIf(lacks("python"))("beside scikit-learn and SciPy", () => {
  it("gives the same scores, curves and Wilson interval", () => {
    const cases = [
      [30, 9],
      [700, 900],
      [12, 20, 7, 15],
      [10, 0, 14],
    ].map((sizes, seed) => simulate(sizes, 1, new Random(seed), seed === 1 ? 1e-9 : 0.5));
    const expected = python(
      `import sys, json, itertools, warnings, numpy as np, scipy.stats as st, sklearn.metrics as m
warnings.simplefilter("ignore")
out = []
for y, p, s, k in json.load(sys.stdin):
    y, p, s = map(np.array, (y, p, s))
    s = np.c_[-s, s] if k == 2 else s.reshape(-1, k)
    pair = lambda a, b: m.roc_auc_score(y[(y == a) | (y == b)] == a, s[(y == a) | (y == b), a])
    curves = [1] if k == 2 else np.unique(y)
    out.append(dict(accuracy=m.accuracy_score(y, p), balancedAccuracy=m.balanced_accuracy_score(y, p),
        f1=m.f1_score(y, p, average="binary" if k == 2 else "macro"), kappa=m.cohen_kappa_score(y, p),
        auc=np.mean([pair(a, b) for a, b in itertools.permutations(np.unique(y), 2)]),
        confusion=m.confusion_matrix(y, p, labels=range(k)).tolist(),
        precision=m.precision_score(y, p, labels=range(k), average=None).tolist(),
        wilson=list(st.binomtest(int((y == p).sum()), len(y)).proportion_ci(method="wilson")),
        areas=[m.roc_auc_score(y == c, s[:, c]) for c in curves],
        curves=[np.transpose(m.roc_curve(y == c, s[:, c], drop_intermediate=False)[:2]).tolist() for c in curves]))
print(json.dumps(out))`,
      cases.map(({ truth, prediction, k }) => [[...truth], [...prediction.labels], [...prediction.scores], k]),
    );
    cases.map(reportOf).forEach((report, at) => {
      const peer = expected[at];
      const near = (values: number[]) => values.map((value) => expect.closeTo(value, 10));
      for (const metric of METRICS) expect(report[metric], metric).toBeCloseTo(peer[metric], 10);
      expect(report.confusion).toEqual(peer.confusion);
      expect(report.byClass.map(({ precision }) => precision)).toEqual(near(peer.precision));
      expect(report.intervals.accuracy).toEqual(near(peer.wilson));
      expect(report.roc.map(({ auc }) => auc)).toEqual(near(peer.areas));
      report.roc.forEach(({ points, auc }, curve) => {
        expect(peer.curves[curve]).toEqual(expect.arrayContaining(points));
        expect(points.length).toBeLessThan(230);
        const area = points.slice(1).reduce((sum, [x, y], i) => sum + ((x - points[i][0]) * (y + points[i][1])) / 2, 0);
        expect(area).toBeCloseTo(auc, 2);
      });
    });
  });
});

describe("a test report", () => {
  it("leaves room below a perfect score", () => {
    for (const [low, high] of Object.values(reportOf(simulate([10, 10], 50, new Random(0))).intervals) as number[][]) {
      expect(low).toBeLessThan(0.9);
      expect(low).toBeGreaterThan(0.6);
      expect(high).toBeCloseTo(1, 12);
    }
  });

  it("has no AUC and no NaN when one class is tested", () => {
    const report = reportOf(simulate([8, 0], 50, new Random(0)));
    expect(report).toMatchObject({ accuracy: 1, balancedAccuracy: 1, kappa: 0, auc: null, roc: [], chance: 1 });
    expect(Object.values(report.intervals).flat().filter(Number.isNaN)).toEqual([]);
  });

  it("lists mistakes by dataset index, the most confident first", () => {
    const prediction = {
      labels: Int32Array.of(1, 0, 0),
      scores: Float64Array.of(0.4, -2, -1),
      probabilities: Float64Array.of(0.4, 0.6, 0.9, 0.1, 0.7, 0.3),
    };
    expect(reportOf({ truth: Int32Array.of(0, 1, 0), prediction, k: 2 }).mistakes).toEqual([
      { index: 6, name: "sample 6", truth: 1, predicted: 0, probability: 0.9 },
      { index: 5, name: "sample 5", truth: 0, predicted: 1, probability: 0.6 },
    ]);
  });

  it.each([
    [[15, 15], 2.5],
    [[60, 10], 1],
    [[8, 8, 8, 8], 1.5],
  ])("covers the true scores about 95%% of the time with classes of %j", (sizes, signal) => {
    const random = new Random(1);
    const all = simulate(
      sizes.map((size) => size * 400),
      signal,
      random,
    );
    const actual = scoresOf(all.truth, all.prediction, all.k);
    const trials = Array.from({ length: 80 }, () => reportOf(simulate(sizes, signal, random)).intervals);
    for (const metric of ["balancedAccuracy", "f1", "kappa", "auc"] as const) {
      const covered = trials.filter(({ [metric]: ends }) => ends![0] <= actual[metric]! && actual[metric]! <= ends![1]);
      expect(covered.length / trials.length, metric).toBeGreaterThanOrEqual(0.9);
    }
  });

  const balancedInterval = (confusion: number[][]) => {
    const pairs = confusion.flatMap((row, truth) => row.flatMap((count, label) => Array(count).fill([truth, label])));
    const [truth, labels] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
    const prediction = { labels, scores: Float64Array.from(labels), probabilities: new Float64Array(2 * pairs.length) };
    return reportOf({ truth, prediction, k: 2 }).intervals.balancedAccuracy!;
  };

  it("holds chance for a table to which Fisher's exact test gives p = 0.12", () => {
    expect(
      balancedInterval([
        [7, 0],
        [5, 3],
      ])[0],
    ).toBeLessThan(0.5);
  });

  it("is as wide as the normal approximation for many samples", () => {
    const [low, high] = balancedInterval([
      [800, 200],
      [200, 800],
    ]);
    expect((high - low) / (2 * 1.96 * Math.sqrt((0.8 * 0.2) / 2000))).toBeCloseTo(1, 1);
  });
});
