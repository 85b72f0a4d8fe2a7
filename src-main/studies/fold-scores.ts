/** Scores over several folds. */
import { groups } from "d3-array";
import { aucOf } from "../../native-workers/learning/auc.ts";
import { mean, sum } from "./statistics/moments.ts";
import { byMetric, confusionScores } from "./statistics/scores.ts";
import type { TaskResult } from "./tasks.ts";
import type { EndedFold } from "./test-parts.ts";
import type { FoldResult, Metric } from "./types.ts";

function valuesOf(scores: Record<Metric, number | null>[], metric: Metric): number[] {
  return scores.flatMap((score) => score[metric] ?? []);
}

export function meanScores(scores: Record<Metric, number | null>[]): Record<Metric, number | null> {
  return byMetric((metric) => (valuesOf(scores, metric).length > 0 ? mean(valuesOf(scores, metric)) : null));
}

/** The mean scores of each distinct test part. A split that is not drawn at random repeats its folds, and copies are no evidence. */
export function distinctFolds(folds: FoldResult[]): Record<Metric, number | null>[] {
  return groups(folds, ({ test }) => test.join()).map(([, copies]) => meanScores(copies));
}

/** As when each patient is left out in turn. Of such a fold, only the accuracy means anything. */
export function hasOneClassFold(folds: Pick<FoldResult, "auc">[]): boolean {
  return folds.some(({ auc }) => auc === null);
}

export function pooledConfusion(ended: EndedFold[], classCount: number): number[][] {
  const labels = [...Array(classCount).keys()];
  return labels.map((row) => labels.map((column) => sum(ended.map(({ result }) => result.confusion[row][column]))));
}

/** Of two classes, where every fold holds only one. */
function pooledAuc(results: TaskResult[]): number | null {
  const scores = Float64Array.from(results.flatMap(({ decisions }) => decisions ?? []));
  const truth = Int32Array.from(
    results.flatMap(({ decisions = [], confusion }) => decisions.map(() => Number(sum(confusion[1]) > 0))),
  );
  return aucOf(truth, { labels: truth, scores, probabilities: new Float64Array() }, 2);
}

/**
 * Means over the folds. Where a fold lacks a class, the scores that need every class come from all folds together; in
 * a per-person study, from all of a person's folds.
 */
export function overallScores(ended: EndedFold[], classCount: number): Record<Metric, number | null> {
  const pools = groups(ended, ({ fold }) => fold.subject).map(([, own]) => own);
  const scores = pools.flatMap((own): Record<Metric, number | null>[] => {
    const [results, pooled] = [own.map(({ result }) => result), pooledConfusion(own, classCount)];
    const present = (confusion: number[][]): number => confusion.filter((row) => sum(row) > 0).length;
    if (results.every(({ confusion }) => present(confusion) === present(pooled))) return results;
    return [{ ...confusionScores(pooled), auc: meanScores(results).auc ?? pooledAuc(results) }];
  });
  return { ...meanScores(scores), accuracy: meanScores(pools.flat().map(({ result }) => result)).accuracy };
}

/** The ratio that corrects for training parts that overlap. */
export function testOverTrain(folds: FoldResult[]): number {
  return mean(folds.map((fold) => fold.test.length / fold.trainSamples));
}
