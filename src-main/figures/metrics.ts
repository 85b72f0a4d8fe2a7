import { percentage, rounded } from "../base/numbers.ts";
import { METRIC_LABELS } from "../studies/statistics/scores.ts";
import type { Metric, StudyResult } from "../studies/types.ts";
import type { Scale } from "./types.ts";

function inPercent(metric: Metric): boolean {
  return metric !== "kappa" && metric !== "auc";
}

/** "Accuracy (%)", "AUC" */
export function metricHeading(metric: Metric): string {
  return METRIC_LABELS[metric] + (inPercent(metric) ? " (%)" : "");
}

export function metricAxis(metric: Metric): Scale {
  const label = metricHeading(metric) + (inPercent(metric) ? "" : " (no unit)");
  return { label, ceiling: metricValue(metric, 1) };
}

/** A score in the unit that its heading names. */
export function metricValue(metric: Metric, score: number): number {
  return inPercent(metric) ? percentage(score) : rounded(score, 5);
}

export function metricText(metric: Metric, score: number): string {
  return inPercent(metric) ? (100 * score).toFixed(1) : score.toFixed(3);
}

/** What guessing scores. F1 has no one such level. */
export function chanceLevel(metric: Metric, result: StudyResult, classCount: number): number | null {
  return { accuracy: result.chance, balancedAccuracy: 1 / classCount, auc: 0.5, kappa: 0, f1: null }[metric];
}
