import type { Random } from "../../../native-workers/base/random.ts";
import type { Interval } from "../types.ts";
import { mean, sum } from "./moments.ts";
import { confusionScores } from "./scores.ts";

/** The normal distribution's 97.5% point. */
const Z = 1.959963984540054;
const DRAWS = 2000;

/** All true values from which `estimate` lies within Z standard errors, each judged by its own variance. */
function scoreInterval(estimate: number, varianceAt: (value: number) => number): Interval {
  const boundToward = (end: number): number => {
    let [inside, outside] = [estimate, end];
    for (let halving = 0; halving < 50; halving++) {
      const middle = (inside + outside) / 2;
      if ((middle - estimate) ** 2 <= Z * Z * varianceAt(middle)) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  return [boundToward(0), boundToward(1)];
}

export function wilsonInterval(share: number, count: number): Interval {
  return scoreInterval(share, (value) => (value * (1 - value)) / count);
}

/**
 * Newcombe's score interval, on Hanley and McNeil's variance made symmetric in the two classes.
 * Pairs that share a class are correlated, so k classes count as only k / 2 independent pairs.
 */
export function aucInterval(auc: number, classSizes: number[]): Interval {
  const sizes = classSizes.filter((size) => size > 0);
  const pairs = sizes.flatMap((first, at) => sizes.slice(at + 1).map((second) => [first, second]));
  const alone = mean(pairs.map(([m, n]) => 1 / (m * n)));
  const shared = mean(pairs.map(([m, n]) => ((m + n) / 2 - 1) / (m * n)));
  return scoreInterval(auc, (area) => {
    const ofPair = area * (1 - area) * (alone + shared * ((1 - area) / (2 - area) + area / (1 + area)));
    return ofPair / (sizes.length / 2);
  });
}

/** A gamma variate of shape 1 or more, by Marsaglia and Tsang's method. */
function drawGamma(shape: number, random: Random): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/**
 * A Bayesian bootstrap of the confusion matrix, with one imagined sample that is right in half of the draws.
 * That sample keeps a perfect score from getting no width; for a plain proportion, this is the mid-p interval.
 */
export function confusionIntervals(
  confusion: number[][],
  random: Random,
): Record<"balancedAccuracy" | "f1" | "kappa", Interval> {
  const classCount = confusion.length;
  const present = [...confusion.keys()].filter((label) => confusion[label].some((count) => count > 0));
  const draws = Array.from({ length: DRAWS }, (_, draw) => {
    const weights = confusion.map((row) => row.map((count) => (count > 0 ? drawGamma(count, random) : 0)));
    const label = present[random.below(present.length)];
    const predicted = draw % 2 === 0 ? label : (label + 1 + random.below(classCount - 1)) % classCount;
    weights[label][predicted] += drawGamma(1, random);
    return confusionScores(weights);
  });
  const observed = confusionScores(confusion);
  const intervalOf = (metric: keyof typeof observed): Interval => {
    const sorted = Float64Array.from(draws, (scores) => scores[metric]).sort();
    const tail = Math.round(0.025 * DRAWS);
    return [Math.min(sorted[tail - 1], observed[metric]), Math.max(sorted[DRAWS - tail], observed[metric])];
  };
  // The bootstrap trusts a small class's perfect recall too much. Wilson's interval, on as many samples as would give
  // a plain proportion the same variance, does not.
  const effective = present.length ** 2 / sum(present.map((label) => 1 / sum(confusion[label])));
  const ends = [...intervalOf("balancedAccuracy"), ...wilsonInterval(observed.balancedAccuracy, effective)];
  return { balancedAccuracy: [Math.min(...ends), Math.max(...ends)], f1: intervalOf("f1"), kappa: intervalOf("kappa") };
}
