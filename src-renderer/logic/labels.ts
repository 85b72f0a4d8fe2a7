import type { Metric, Noise, OptionSpec, RunStatus, SourceKind } from "../../src-main/api/types.ts";
import { capitalised, number } from "./format.ts";

export const METRICS: Metric[] = ["accuracy", "balancedAccuracy", "auc", "f1", "kappa"];

export const KIND_LABELS: Record<SourceKind, string> = {
  table: "Table",
  array: "Arrays",
  image: "Images",
  recording: "EEG",
};

export const STATUS_TONES: Record<RunStatus, string> = {
  queued: "tone-info",
  running: "tone-info",
  done: "tone-good",
  failed: "tone-bad",
  cancelled: "tone-warn",
  interrupted: "tone-warn",
};

export function isActive(status: RunStatus): boolean {
  return status === "queued" || status === "running";
}

const CHOICE_LABELS = new Map([
  ["entry", "Each entry"],
  ["sample", "Each sample"],
  ["global", "All by one number"],
  ["pam", "PAM"],
  ["erp", "ERP"],
  ["paper", "The paper's"],
  ["planes", "Colour planes"],
  ["holdout", "Repeated hold-out"],
  ["kfold", "Stratified k-fold"],
  ["blocks", "Consecutive blocks"],
  ["group", "By group"],
  ["given", "The data's own test part"],
  ["within", "Within each subject"],
  ["across", "Across subjects"],
  ["salt-pepper", "Salt and pepper"],
  ["label-flip", "Flipped labels"],
  ["outlier", "Outliers"],
]);

/** How one of an option's choices reads on screen. */
export function choiceLabel(choice: string, { labels }: Pick<OptionSpec, "labels"> = {}): string {
  return labels?.[choice] ?? CHOICE_LABELS.get(choice) ?? capitalised(choice.replaceAll("-", " "));
}

export function noiseLabel(noise: Noise | null): string {
  if (!noise || noise.level === 0) return "Clean";
  const level = noise.kind === "gaussian" ? number(noise.level) : `${number(100 * noise.level)}%`;
  return `${choiceLabel(noise.kind)} ${level}`;
}
