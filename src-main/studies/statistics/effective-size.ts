/**
 * How many independent samples a score is worth, when its samples come in clusters: Kish's effective size, with Korn
 * and Graubard's allowance for few clusters. docs/statistics.md gives the reasons.
 */
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { SIGNIFICANT } from "./binomial.ts";
import { Z } from "./intervals.ts";
import { sum } from "./moments.ts";

/** One prediction. A score is Σ weight · right, and the weights sum to 1. */
export interface Answer {
  sample: number;
  truth: number;
  /** 1 or 0. */
  right: number;
  weight: number;
}

/** For each sample, its cluster. */
export type Clusters = ArrayLike<number>;

/**
 * Under cross-validation each sample sways the prediction of the others as they sway its own. For a linear classifier
 * on noise, that raises the variance of the score by a factor of up to 1 + 2 / π.
 */
export const CROSS_VALIDATION = 1 + 2 / Math.PI;
/** The variance of two imagined clusters, one all right and one all wrong, which stand in where clusters agree by luck. */
const IMAGINED = 0.5;
/** Below this many clusters their spread is not estimated. */
const FEWEST_FOR_SPREAD = 2.5;

/** Σ value within each key that occurs, in the order in which they first do. */
function totalsBy(answers: Answer[], key: (of: Answer) => number, value: (of: Answer) => number): number[] {
  const totals = new Map<number, number>();
  for (const answer of answers) totals.set(key(answer), (totals.get(key(answer)) ?? 0) + value(answer));
  return [...totals.values()];
}

const weightOf = ({ weight }: Answer): number => weight;
const squares = (values: number[]): number => sum(values.map((value) => value * value));

function scoreOf(answers: Answer[]): number {
  return Math.min(1, sum(answers.map(({ weight, right }) => weight * right)));
}

/*
 * The variances below are in units of score · (1 − score), so each is one over a count of independent samples.
 */

export function independentVariance(answers: Answer[]): number {
  return squares(totalsBy(answers, ({ sample }) => sample, weightOf));
}

/** If each cluster were given one class at random, whatever its samples hold. It is 0 where all have the same mix. */
export function guessedVariance(answers: Answer[], clusters: Clusters): number {
  const classes = [...new Set(answers.map(({ truth }) => truth))];
  const whole = squares(totalsBy(answers, ({ sample }) => clusters[sample], weightOf));
  if (classes.length < 2) return whole;
  const width = 1 + Math.max(...classes);
  const cells = squares(totalsBy(answers, ({ sample, truth }) => clusters[sample] * width + truth, weightOf));
  return (classes.length * cells - whole) / (classes.length - 1);
}

/** A small class with a middling recall varies more than the overall score suggests. */
function recallVariance(answers: Answer[], spread: number): number {
  const byClass = (value: (of: Answer) => number): number[] => totalsBy(answers, ({ truth }) => truth, value);
  const [weights, hits] = [byClass(weightOf), byClass(({ weight, right }) => weight * right)];
  const squared = byClass(({ weight }) => weight * weight);
  const recalls = hits.map((hit, at) => hit / weights[at]);
  return spread > 0 ? sum(recalls.map((recall, at) => squared[at] * recall * (1 - recall))) / spread : 0;
}

export function effectiveSize(answers: Answer[], clusters: Clusters | null): number {
  const score = scoreOf(answers);
  const spread = score * (1 - score) > 1e-9 ? score * (1 - score) : 0;
  const floor = Math.max(independentVariance(answers), recallVariance(answers, spread));
  if (!clusters) return 1 / floor;

  const clusterOf = ({ sample }: Answer): number => clusters[sample];
  const weights = totalsBy(answers, clusterOf, weightOf);
  const count = 1 / squares(weights);
  if (count < FEWEST_FOR_SPREAD) return count;
  const residuals = totalsBy(answers, clusterOf, ({ weight, right }) => weight * (right - score));
  const seen = spread && sum(residuals.map((residual, at) => residual ** 2 / (1 - weights[at]))) / spread;
  const guessed = guessedVariance(answers, clusters);
  const blended = (count * spread * seen + IMAGINED * guessed) / (count * spread + IMAGINED);
  const allowance = (tQuantile(1 - SIGNIFICANT / 2, count - 1) / Z) ** 2;
  // A cluster is worth one sample at the least, which it is when it is all right or all wrong.
  return Math.max(count, 1 / (allowance * Math.max(floor, seen, blended)));
}

/**
 * Ranks keep more of a correlation than signs do: up to 1.5 times as much within a cluster, and 2 in place of
 * 1 + 2 / π across folds. So AUC is worth only this share of the samples that balanced accuracy is.
 */
export function shareForRanks(answers: Answer[], clusters: Clusters | null, crossValidated: boolean): number {
  const acrossFolds = crossValidated ? CROSS_VALIDATION / 2 : 1;
  if (!clusters) return acrossFolds;
  const count = 1 / squares(totalsBy(answers, ({ sample }) => clusters[sample], weightOf));
  return acrossFolds * Math.max(1 / 1.5, count / effectiveSize(answers, clusters));
}
