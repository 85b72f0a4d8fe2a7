import { methodById } from "../../native-workers/solvers/methods.ts";
import { rounded } from "../base/numbers.ts";
import { percent } from "../base/words.ts";
import { modelOptionLabel } from "./settings.ts";
import { METRIC_LABELS, METRICS } from "./statistics/scores.ts";
import type { Interval, Metric, Run } from "./types.ts";

export interface RunDifferences {
  /** Each row has one cell for each run. */
  scores: { label: string; values: string[] }[];
  settings: { label: string; values: string[]; differs: boolean }[];
  /** Whether the runs were scored on the same samples, in words. */
  note: string;
}

const ABSENT = "—";
type Scored = Record<Metric, number | null> & { intervals: Record<Metric, Interval | null>; method?: string };

/** A train run's test scores, or those of a study's leader. */
export function leadingScores(run: Run): Scored | undefined {
  if (run.kind === "train") return run.result?.test ?? undefined;
  return run.leaders.length > 0 ? run.results[run.leaders[0].result] : undefined;
}

function scoreCell(scored: Scored | undefined, metric: Metric): string {
  const value = scored?.[metric];
  if (!scored || value === null || value === undefined) return ABSENT;
  const write =
    metric === "accuracy" || metric === "balancedAccuracy" ? percent : (score: number): string => score.toFixed(3);
  const interval = scored.intervals[metric];
  return write(value) + (interval ? ` (${interval.map(write).join(" to ")})` : "");
}

function settingsOf(run: Run): Map<string, string> {
  const [train, study] = run.kind === "train" ? [run.result, null] : [null, run];
  const rows: [string, string | number | undefined][] = [
    ["Data", run.datasets.join(", ")],
    ["Data edited", run.cautions.some(({ code }) => code === "edited") ? "yes" : "no"],
    ["Methods", run.methods.map((id) => methodById(id).label).join(", ")],
    ["Split", study ? [...new Set(Object.values(study.splits))].join("; ") : train?.split],
    ["Training samples", train?.trainSamples],
    ["Noise", study?.settings.noise.map(({ kind, level }) => `${kind} ${level}`).join(", ")],
    ["Sweep", study?.settings.sweep.map(({ name, values }) => `${name} = ${values.join(", ")}`).join("; ")],
    ...Object.entries(train?.parameters ?? run.settings.model).map(([key, value]): [string, string | number] => [
      modelOptionLabel(key),
      typeof value === "number" ? rounded(value) : value,
    ]),
    ["Seed", run.settings.seed],
    ["App version", run.version],
  ];
  return new Map(
    rows.flatMap(([label, value]) => (value === undefined || value === "" ? [] : [[label, String(value)]])),
  );
}

/** `testParts` holds, for each run, a value that is equal where the test samples are the same. */
export function compareRuns(runs: Run[], testParts: string[]): RunDifferences {
  const headlines = runs.map(leadingScores);
  const scores = METRICS.map((metric) => ({
    label: METRIC_LABELS[metric],
    values: headlines.map((scored) => scoreCell(scored, metric)),
  }));
  if (runs.some(({ kind }) => kind === "study")) {
    scores.unshift({
      label: "Best method",
      values: runs.map((run, at) => methodById(headlines[at]?.method ?? run.methods[0]).label),
    });
  }
  const tables = runs.map(settingsOf);
  const settings = [...new Set(tables.flatMap((table) => [...table.keys()]))].map((label) => {
    const values = tables.map((table) => table.get(label) ?? ABSENT);
    return { label, values, differs: new Set(values).size > 1 };
  });
  const note =
    new Set(testParts).size === 1
      ? "These runs were scored on the same test samples. Picking the best of many such runs still flatters it."
      : "These runs were scored on different test samples, so part of any difference is the luck of the split.";
  return { scores, settings, note };
}
