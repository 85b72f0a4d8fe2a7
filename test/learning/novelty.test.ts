import { expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { classify } from "../../native-workers/learning/index.ts";
import { fit, predict } from "../../src-main/library/index.ts";
import { simulate as simulateMatrices } from "../models/support.ts";
import { fitFirst, samplesOf, simulate } from "./support.ts";

const options = { rank: 1, beta: 0.1, sigma: 0.01 };
const flagged = (novelty?: Float64Array) => novelty!.filter((value) => value > 1).length / novelty!.length;

/** Simulated: 60 entries that three factors drive, with a little noise. `shuffled` keeps each entry's spread alone. */
function correlated(count: number, seed: number, shuffled = false) {
  const [fixed, random] = [new Random(0, "loadings"), new Random(seed)];
  const loadings = Array.from({ length: 60 }, () => [fixed.normal(), fixed.normal(), fixed.normal()]);
  let factors: number[] = [];
  return samplesOf(count, [6, 10], (_, entry) => {
    if (entry === 0 || shuffled) factors = [random.normal(), random.normal(), random.normal()];
    return loadings[entry].reduce((sum, loading, k) => sum + loading * factors[k], 0.2 * random.normal());
  });
}

test.each([40, 600])(
  "after %i samples, few of their kind are flagged, and those of another structure are",
  async (count) => {
    const labels = Int32Array.from({ length: count }, (_, index) => index % 2);
    const { classifier } = await fitFirst({ samples: correlated(count, 1), labels }, count, { options });
    expect(flagged(classify(classifier, correlated(1000, 2)).novelty)).toBeLessThan(0.03);
    expect(flagged(classify(classifier, correlated(200, 3, true)).novelty)).toBeGreaterThan(0.95);
  },
);

test("a model of very few samples does not claim to know", async () => {
  const data = simulate(30, [2, 3]);
  expect(classify((await fitFirst(data, 12, { options })).classifier, data.samples).novelty).toBeUndefined();
});

test("a script is told which samples are in another unit", async () => {
  const { X, y } = simulateMatrices();
  const thousandfold = X[1].map((row) => row.map((value) => 1000 * value));
  const { unfamiliar, warnings } = await predict(await fit(X, y, options), [X[0], thousandfold]);
  expect(unfamiliar).toEqual([false, true]);
  expect(warnings).toEqual([expect.stringMatching(/Far from the training data.*1 of 2 samples \(sample 2\)/)]);
});
