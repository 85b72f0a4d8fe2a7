import { Random } from "../../../native-workers/base/random.ts";
import type { Interval } from "../types.ts";
import { mean } from "./moments.ts";
import { confusionScores } from "./scores.ts";

/** The normal distribution's 97.5% point. */
export const Z = 1.959963984540054;
const DRAWS = 2000;

/** The last value on the way from `inside` to `outside` for which `holds` is true. */
export function boundary(inside: number, outside: number, holds: (value: number) => boolean, halvings = 40): number {
  for (let halving = 0; halving < halvings; halving++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** All true values from which `estimate` lies within Z standard errors, each judged by its own variance. */
function scoreInterval(estimate: number, varianceAt: (value: number) => number): Interval {
  const isNear = (value: number): boolean => (value - estimate) ** 2 <= Z * Z * varianceAt(value);
  return [boundary(estimate, 0, isNear, 50), boundary(estimate, 1, isNear, 50)];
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

/** A gamma variate by Marsaglia and Tsang's method. */
function drawGamma(shape: number, random: Random): number {
  if (shape < 1) return drawGamma(shape + 1, random) * random.uniform() ** (1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

type Bootstrapped = Record<"f1" | "kappa", Interval>;

/**
 * A Bayesian bootstrap of the confusion matrix, with one imagined sample that is right in half of the draws.
 * That sample keeps a perfect score from getting no width; for a plain proportion, this is the mid-p interval.
 */
function bootstrap(confusion: number[][]): Bootstrapped {
  const random = new Random(0, "intervals");
  const classCount = confusion.length;
  const present = [...confusion.keys()].filter((label) => confusion[label].some((count) => count > 0));
  const draws = Array.from({ length: DRAWS }, (_, draw) => {
    const weights = confusion.map((row) => row.map((count) => (count > 0 ? drawGamma(count, random) : 0)));
    const label = present[random.below(present.length)];
    const predicted = draw % 2 === 0 ? label : (label + 1 + random.below(classCount - 1)) % classCount;
    weights[label][predicted] += drawGamma(1, random);
    return confusionScores(weights);
  });
  const intervalOf = (metric: keyof Bootstrapped): Interval => {
    const sorted = Float64Array.from(draws, (scores) => scores[metric]).sort();
    const tail = Math.round(0.025 * DRAWS);
    return [sorted[tail - 1], sorted[DRAWS - tail]];
  };
  return { f1: intervalOf("f1"), kappa: intervalOf("kappa") };
}

/** A study is summarised anew as each task ends, and few of its confusion matrices change in between. */
const remembered = new Map<string, Bootstrapped>();
const MOST_REMEMBERED = 2000;

/** The intervals of F1 and kappa, widened to hold the `observed` ones, which may be means over folds. */
export function bootstrapped(confusion: number[][], observed: Record<keyof Bootstrapped, number>): Bootstrapped {
  const key = confusion.join();
  const drawn = remembered.get(key) ?? bootstrap(confusion);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, drawn);
  const holding = ([low, high]: Interval, value: number): Interval => [Math.min(low, value), Math.max(high, value)];
  return { f1: holding(drawn.f1, observed.f1), kappa: holding(drawn.kappa, observed.kappa) };
}
