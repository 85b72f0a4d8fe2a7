/**
 * How many independent samples a score is worth, when its samples come in clusters: Kish's effective size, with Korn
 * and Graubard's allowance for few clusters. docs/statistics.md gives the reasons.
 */
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { boundary, SIGNIFICANT } from "./binomial.ts";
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
export function totalsBy(answers: Answer[], key: (of: Answer) => number, value: (of: Answer) => number): number[] {
  const totals = new Map<number, number>();
  for (const answer of answers) totals.set(key(answer), (totals.get(key(answer)) ?? 0) + value(answer));
  return [...totals.values()];
}

const weightOf = ({ weight }: Answer): number => weight;
const squares = (values: number[]): number => sum(values.map((value) => value * value));

export function scoreOf(answers: Answer[]): number {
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

const GRID = Array.from({ length: 49 }, (_, at) => (at - 24) / 4);

/** The mean correlation between rivals' scores, from each cluster's part in their distance from chance. */
function meanCorrelation(rivals: Answer[][], clusters: Clusters | null, chance: number): number {
  const total = new Map<number, number>();
  const clusterOf = ({ sample }: Answer): number => clusters?.[sample] ?? sample;
  for (const answers of rivals) {
    const parts = totalsBy(answers, clusterOf, ({ weight, right }) => weight * (right - chance));
    const length = Math.sqrt(squares(parts)) || 1;
    [...new Set(answers.map(clusterOf))].forEach((cluster, at) =>
      total.set(cluster, (total.get(cluster) ?? 0) + parts[at] / length),
    );
  }
  const { length } = rivals;
  return (squares([...total.values()]) - length) / (length * (length - 1));
}

/** The factor on the variance that lets the intervals of all rivals hold at once, and so that of the best (Dunnett). */
export function selectionFactor(rivals: Answer[][], clusters: Clusters | null, chance: number): number {
  if (rivals.length < 2) return 1;
  const shared = Math.min(0.999, Math.max(0, meanCorrelation(rivals, clusters, chance)));
  const density = GRID.map((common) => Math.exp(-(common ** 2) / 2));
  const allBelow = (limit: number): number => {
    const below = GRID.map((common) => normalCdf(limit, Math.sqrt(shared) * common, Math.sqrt(1 - shared)));
    return sum(below.map((each, at) => density[at] * each ** rivals.length)) / sum(density);
  };
  return (boundary(6, Z, (limit) => allBelow(limit) >= 1 - SIGNIFICANT / 2) / Z) ** 2;
}
