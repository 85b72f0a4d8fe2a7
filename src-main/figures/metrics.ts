import { percentage, rounded } from "../base/numbers.ts";
import { METRIC_LABELS } from "../studies/statistics/scores.ts";
import type { Metric } from "../studies/types.ts";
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
