/** Scores over several folds. */
import { aucOf } from "./statistics/auc.ts";
import { mean, sum } from "./statistics/moments.ts";
import { confusionScores, METRICS } from "./statistics/scores.ts";
import type { TaskResult } from "./tasks.ts";
import type { FoldResult, Metric, Scores } from "./types.ts";

export function valuesOf(scores: Record<Metric, number | null>[], metric: Metric): number[] {
  return scores.flatMap((score) => score[metric] ?? []);
}

export function byMetric<Value>(make: (metric: Metric) => Value): Record<Metric, Value> {
  return Object.fromEntries(METRICS.map((metric) => [metric, make(metric)])) as Record<Metric, Value>;
}

export function meanScores(scores: Scores[]): Record<Metric, number | null> {
  return byMetric((metric) => (valuesOf(scores, metric).length > 0 ? mean(valuesOf(scores, metric)) : null));
}

/** The mean scores of each distinct test part. A split that is not drawn at random repeats its folds, and copies are no evidence. */
export function distinctFolds(folds: FoldResult[]): Record<Metric, number | null>[] {
  const copies = new Map<string, FoldResult[]>();
  for (const fold of folds) copies.set(fold.test.join(), [...(copies.get(fold.test.join()) ?? []), fold]);
  return [...copies.values()].map(meanScores);
}

/** As when each patient is left out in turn. Of such a fold, only the accuracy means anything. */
export function hasOneClassFold(folds: Pick<FoldResult, "auc">[]): boolean {
  return folds.some(({ auc }) => auc === null);
}

export function pooledConfusion(results: TaskResult[], classCount: number): number[][] {
  const labels = [...Array(classCount).keys()];
  return labels.map((row) => labels.map((column) => sum(results.map(({ confusion }) => confusion[row][column]))));
}

/** Of two classes, where every fold holds only one. */
function pooledAuc(results: TaskResult[]): number | null {
  const scores = Float64Array.from(results.flatMap(({ decisions }) => decisions ?? []));
  const truth = Int32Array.from(
    results.flatMap(({ decisions = [], confusion }) => decisions.map(() => Number(sum(confusion[1]) > 0))),
  );
  return aucOf(truth, { labels: truth, scores, probabilities: new Float64Array() }, 2);
}

/** Means over the folds; but where a fold holds one class only, the scores that need two come from all folds together. */
export function overallScores(results: TaskResult[], classCount: number): Record<Metric, number | null> {
  const means = meanScores(results);
  if (!hasOneClassFold(results)) return means;
  return {
    ...confusionScores(pooledConfusion(results, classCount)),
    accuracy: means.accuracy,
    auc: means.auc ?? pooledAuc(results),
  };
}

/** The ratio that corrects for training parts that overlap. */
export function testOverTrain(folds: FoldResult[]): number {
  return mean(folds.map((fold) => fold.test.length / fold.trainSamples));
}
