import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../native-workers/base/random.ts";
import { answersOf } from "../../../src-main/studies/assessment.ts";
import { midP, midPInterval } from "../../../src-main/studies/statistics/binomial.ts";
import { effectiveSize } from "../../../src-main/studies/statistics/effective-size.ts";
import { selectionFactor } from "../../../src-main/studies/statistics/selection.ts";
import { wilcoxon } from "../../../src-main/studies/statistics/tests.ts";
import { times } from "../../support/make-designs.ts";
import { lacks, python } from "../../support/needs.ts";

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));
/** Classes take turns by cluster. */
function answers(count: number, size: number, isRight: (sample: number) => boolean) {
  const clusters = times(count, (sample) => Math.floor(sample / size));
  const truth = clusters.map((cluster) => cluster % 2);
  const predicted = truth.map((label, sample) => (isRight(sample) ? label : 1 - label));
  return { clusters, all: answersOf([{ samples: [...truth.keys()], truth, predicted }], true) };
}

test.skipIf(lacks("python"))("the mid-p test and interval are SciPy's binomial, and the shift's is brute force", () => {
  const random = new Random(1);
  const differences = times(11, () => random.normal() + 0.5);
  const [p, low, high, ...shift] = python(
    `import json, sys, numpy as np
from scipy import stats, optimize
tail = lambda t: stats.binom.sf(17, 24, t) + stats.binom.pmf(17, 24, t) / 2
d = np.array(json.load(sys.stdin))
means = np.sort([(a + b) / 2 for i, a in enumerate(d) for b in d[i:]])
kept = [i for i in range(len(means) - 1) if stats.wilcoxon(d - means[i:i + 2].mean()).pvalue >= 0.05]
ends = [optimize.brentq(lambda t: tail(t) - level, 0.01, 0.99) for level in (0.025, 0.975)]
print(json.dumps([2 * tail(0.4), *ends, means[kept[0]], means[kept[-1] + 1]]))`,
    differences,
  );
  expect([midP(17 / 24, 24, 0.4), ...midPInterval(17 / 24, 24)]).toEqual(near([p, low, high]));
  expect(
    wilcoxon(
      differences,
      times(11, () => 0),
    ).interval,
  ).toEqual(near(shift));
});

test("a signed-rank interval leaves out 0 exactly when its p is below 0.05, ties and zeros included", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -3, max: 6 }), { minLength: 2, maxLength: 20, size: "max" }),
    (steps) => {
      const { interval, p } = wilcoxon(
        steps,
        steps.map(() => 0),
      );
      expect(interval !== null && (interval[0] > 0 || interval[1] < 0)).toBe(p < 0.05);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("clusters that are all right or all wrong count once each, and many that hold nothing in common count in full", () => {
  const whole = answers(400, 20, (sample) => sample >= 100);
  expect(effectiveSize(whole.all, whole.clusters)).toBeCloseTo(20, 9);
  expect(effectiveSize(whole.all, null)).toBeCloseTo(400, 9);
  const random = new Random(1);
  const loose = answers(8000, 4, () => random.uniform() < 0.7);
  expect(effectiveSize(loose.all, loose.clusters)).toBeGreaterThan(0.9 * 8000);
});

test("picking among copies costs nothing, and among twelve unrelated results as much as Šidák's correction", () => {
  const random = new Random(1);
  const unrelated = times(12, () => answers(600, 1, () => random.uniform() < 0.5).all);
  expect(
    selectionFactor(
      times(12, () => unrelated[0]),
      null,
      0.5,
    ),
  ).toBeLessThan(1.1);
  // The normal distribution's point for 0.975 to the power of 1/12.
  expect(1.96 * Math.sqrt(selectionFactor(unrelated, null, 0.5))).toBeCloseTo(2.86, 1);
});
