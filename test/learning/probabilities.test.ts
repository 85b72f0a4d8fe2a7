import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { fitSlope } from "../../native-workers/learning/multiclass/calibration.ts";
import { couple } from "../../native-workers/learning/multiclass/coupling.ts";
import { pairsOf } from "../../native-workers/learning/multiclass/pairs.ts";
import type { PairModel } from "../../native-workers/learning/types.ts";
import { accuracy, fitFirst, largestDifference, simulate } from "./support.ts";

const pairsFor = (classCount: number) =>
  pairsOf(new Int32Array(), new Int32Array(), classCount).map(
    ({ negative, positive }) => ({ negative, positive, calibration: { slope: 2 } }) as PairModel,
  );
const even = (classCount: number) => new Float64Array(classCount).fill(1 / classCount);
const numbers = (most: number, minLength: number, maxLength: number) =>
  fc.array(
    fc.integer({ min: -100 * most, max: 100 * most }).map((value) => value / 100),
    { minLength, maxLength },
  );

describe("coupling", () => {
  it("recovers the probabilities that the pairs' odds came from", () => {
    fc.assert(
      fc.property(numbers(8, 2, 7), (logits) => {
        const pairs = pairsFor(logits.length);
        const decisions = Float64Array.from(
          pairs,
          ({ negative, positive }) => (logits[positive] - logits[negative]) / 2,
        );
        const total = logits.reduce((sum, logit) => sum + Math.exp(logit), 0);
        const expected = logits.map((logit) => Math.exp(logit) / total);
        expect(largestDifference(couple(pairs, even(logits.length), decisions).probabilities, expected)).toBeLessThan(
          1e-9,
        );
      }),
    );
  });

  it("gives the label the top score and probability, however large and contradictory the odds", () => {
    fc.assert(
      fc.property(numbers(5000, 6, 6), (decisions) => {
        const { labels, scores, probabilities } = couple(pairsFor(4), even(4), Float64Array.from(decisions));
        expect(scores[labels[0]]).toBe(Math.max(...scores));
        expect(probabilities[labels[0]]).toBe(Math.max(...probabilities));
        expect(probabilities.reduce((sum, value) => sum + value)).toBeCloseTo(1, 12);
      }),
    );
  });
});

describe("calibration", () => {
  it("finds the slope that labels were drawn with", () => {
    const random = new Random(0);
    const margins = Float64Array.from({ length: 20_000 }, () => {
      const score = random.normal();
      return random.uniform() < 1 / (1 + Math.exp(-3 * score)) ? score : -score;
    });
    expect(
      fitSlope(
        margins,
        margins.map(() => 1),
      ),
    ).toBeCloseTo(3, 0.7);
  });

  it.each([2, 5])(
    "is as confident as it is right on new samples, with %i classes that training separates",
    async (classCount) => {
      const data = simulate(100 * classCount + 1500, [12, 12], { classCount, signal: 2.2 });
      const fit = await fitFirst(data, 100 * classCount, { options: { rank: 12, sigma: 1, beta: 9 } });
      const { labels, probabilities } = fit.test;
      const confidence =
        labels.reduce((sum, label, at) => sum + probabilities[at * classCount + label], 0) / labels.length;
      expect(accuracy(fit, data)).toBeLessThan(0.9);
      expect(Math.abs(confidence - accuracy(fit, data))).toBeLessThan(0.07);
    },
  );
});
