import type { Metric } from "../../src-main/api/types.ts";

/** What guessing scores on the test samples of a confusion matrix. F1 has no such level. */
export function chanceLevel(metric: Metric, confusion: number[][]): number | null {
  const sizes = confusion.map((row) => row.reduce((total, cell) => total + cell, 0)).filter((size) => size > 0);
  const commonest = Math.max(...sizes) / sizes.reduce((total, size) => total + size, 0);
  return { accuracy: commonest, balancedAccuracy: 1 / sizes.length, auc: 0.5, kappa: 0, f1: null }[metric];
}
