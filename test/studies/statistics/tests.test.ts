import { describe, expect, it } from "vitest";
import { Random } from "../../../native-workers/base/random.ts";
import {
  correctedAnova,
  correctedTTest,
  friedman,
  holm,
  meanInterval,
  permutationP,
  wilcoxon,
} from "../../../src-main/studies/statistics/tests.ts";
import { lacks, python } from "../../support/needs.ts";

describe.skipIf(lacks("python"))("beside SciPy", () => {
  it("gives the same t-test, Wilcoxon test and Friedman test", () => {
    const random = new Random(3);
    // Sixteenths are exact in floating point, so SciPy sees the same ties.
    const draw = (tied: boolean) => (tied ? random.below(6) / 16 : random.uniform());
    const cases = [5, 9, 20, 50, 70].flatMap((n) =>
      [false, true].map((tied) => Array.from({ length: n }, () => [draw(tied), draw(tied), draw(tied)])),
    );
    const expected = python(
      `import sys, json, itertools, numpy as np, scipy.stats as st
out = []
for rows in json.load(sys.stdin):
    x = np.array(rows); d = x[:, 0] - x[:, 1]; n = len(d); kept = d[d != 0]
    tied = len(set(abs(kept))) < n
    if tied and n <= 13:
        ranks = st.rankdata(abs(kept))
        w = np.mean(abs(np.array(list(itertools.product([-1, 1], repeat=len(kept)))) @ ranks) >= abs(np.sign(kept) @ ranks))
    else:
        w = st.wilcoxon(d, method="approx" if tied or n > 50 else "exact").pvalue
    error = st.sem(d) * np.sqrt(1 + n / 4)
    out.append([w, *st.friedmanchisquare(*x.T), *st.rankdata(-x, axis=1).mean(0), st.ttest_rel(x[:, 0], x[:, 1]).pvalue,
        2 * st.t.sf(abs(d.mean()) / error, n - 1), *st.t.interval(0.95, n - 1, d.mean(), error)])
print(json.dumps(out))`,
      cases,
    );
    cases.forEach((rows, at) => {
      const [first, second] = [0, 1].map((method) => rows.map((row) => row[method]));
      const { statistic, p, meanRanks } = friedman(rows);
      const corrected = correctedTTest(first, second, 1 / 4);
      const plain = correctedTTest(first, second, 0);
      const ours = [
        wilcoxon(first, second).p,
        statistic,
        p,
        ...meanRanks,
        plain.p,
        corrected.p,
        ...corrected.interval!,
      ];
      expect(ours).toEqual(expected[at].map((value: number) => expect.closeTo(value, 7)));
    });
  });
});

describe("tests of scores", () => {
  it("claim no certainty when all folds agree", () => {
    expect(meanInterval([1, 1, 1], 0.5, [0, 1])).toBeNull();
    expect(meanInterval([0.9], 0.5, [0, 1])).toBeNull();
    expect(correctedTTest([0.9, 0.8], [0.9, 0.8], 1)).toEqual({ difference: 0, interval: null, p: 1 });
    expect(correctedTTest([2 / 190, 2 / 190, 2 / 189], [0, 0, 0], 0.5).p).toBe(0.25);
    expect(correctedTTest([0.9, 0.8, 0.7], [0.8, 0.7, 0.6], 0.5)).toMatchObject({ interval: null, p: 0.25 });
    expect(wilcoxon([1, 1], [1, 1]).p).toBe(1);
    expect(friedman([[1, 1, 1]])).toEqual({ statistic: 0, p: 1, meanRanks: [2, 2, 2] });
  });

  it("give two methods the same p by analysis of variance as by the t-test", () => {
    const [first, second] = [
      [0.9, 0.7, 0.8, 0.85],
      [0.6, 0.65, 0.7, 0.5],
    ];
    const rows = first.map((score, fold) => [score, second[fold]]);
    expect(correctedAnova(rows, 1 / 3)).toBeCloseTo(correctedTTest(first, second, 1 / 3).p, 10);
  });

  it("keep an interval within its bounds", () => {
    expect(meanInterval([1, 0.2], 1, [0, 1])).toEqual([0, 1]);
  });

  it("adjust by Holm's steps", () => {
    expect(holm([0.04, 0.01, 0.03, 0.6, 0.7])).toEqual([0.12, 0.05, 0.12, 1, 1].map((p) => expect.closeTo(p, 12)));
  });

  it("count ties and the true labelling among the shuffles", () => {
    expect(permutationP(0.1 + 0.2, [0.3, 0.2, 0.5, 0.1])).toBe(3 / 5);
  });
});
