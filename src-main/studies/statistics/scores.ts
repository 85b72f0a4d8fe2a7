import { aucOf } from "../../../native-workers/learning/auc.ts";
import type { Prediction } from "../../../native-workers/learning/types.ts";
import type { Metric, Scores } from "../types.ts";
import { mean, sum } from "./moments.ts";

export const METRICS: Metric[] = ["accuracy", "balancedAccuracy", "f1", "kappa", "auc"];

export const METRIC_LABELS: Record<Metric, string> = {
  accuracy: "Accuracy",
  balancedAccuracy: "Balanced accuracy",
  f1: "F1",
  kappa: "Cohen's kappa",
  auc: "AUC",
};

export function byMetric<Value>(make: (metric: Metric) => Value): Record<Metric, Value> {
  return Object.fromEntries(METRICS.map((metric) => [metric, make(metric)])) as Record<Metric, Value>;
}

/** [true][predicted] */
export function confusionOf(truth: Int32Array, predicted: Int32Array, classCount: number): number[][] {
  const confusion = Array.from({ length: classCount }, () => new Array<number>(classCount).fill(0));
  truth.forEach((label, sample) => confusion[label][predicted[sample]]++);
  return confusion;
}

/** The accuracy of always guessing the commonest class. */
export function chanceOf(confusion: number[][]): number {
  const sizes = confusion.map(sum);
  return Math.max(...sizes) / sum(sizes) || 1 / sizes.length;
}

/** Guessing, however cleverly, has a balanced accuracy of one over the number of classes that are tested. */
export function balancedChance(confusion: number[][]): number {
  return 1 / (confusion.filter((row) => sum(row) > 0).length || confusion.length);
}

/** What guessing scores on the test samples. F1 has no one such level. */
export function chanceLevel(metric: Metric, confusion: number[][]): number | null {
  const [accuracy, balancedAccuracy] = [chanceOf(confusion), balancedChance(confusion)];
  return { accuracy, balancedAccuracy, auc: 0.5, kappa: 0, f1: null }[metric];
}

interface ClassCounts {
  hits: number;
  actual: number;
  predicted: number;
}

export function countsByClass(confusion: number[][]): ClassCounts[] {
  return confusion.map((row, label) => ({
    hits: row[label],
    actual: sum(row),
    predicted: confusion.reduce((total, other) => total + other[label], 0),
  }));
}

/** Null for a class that neither occurs nor is predicted. */
export function f1Of({ hits, actual, predicted }: ClassCounts): number | null {
  return actual + predicted > 0 ? (2 * hits) / (actual + predicted) : null;
}

/** The scores that follow from the labels alone. The counts may be fractional weights. */
export function confusionScores(confusion: number[][]): Omit<Scores, "auc"> {
  const classes = countsByClass(confusion);
  const total = sum(classes.map(({ actual }) => actual));
  const accuracy = sum(classes.map(({ hits }) => hits)) / total;
  const byLuck = sum(classes.map(({ actual, predicted }) => actual * predicted)) / total ** 2;
  const f1s = classes.map(f1Of);
  return {
    accuracy,
    balancedAccuracy: mean(classes.filter(({ actual }) => actual > 0).map(({ hits, actual }) => hits / actual)),
    f1: classes.length === 2 ? (f1s[1] ?? 0) : mean(f1s.filter((f1) => f1 !== null)),
    kappa: byLuck < 1 ? (accuracy - byLuck) / (1 - byLuck) : 0,
  };
}

/** Needs at least one sample. */
export function scoresOf(truth: Int32Array, prediction: Prediction, classCount: number): Scores {
  const confusion = confusionOf(truth, prediction.labels, classCount);
  return { ...confusionScores(confusion), auc: aucOf(truth, prediction, classCount) };
}
