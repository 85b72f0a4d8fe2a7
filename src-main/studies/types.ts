import type { ModelOptions, Noise, PairReport, SetAside, TuningReport } from "../../native-workers/learning/types.ts";
import type { RunSettings, StudySettings, TrainSettings } from "./settings.ts";

export type RunStatus = "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";
export type Metric = "accuracy" | "balancedAccuracy" | "f1" | "kappa" | "auc";
/** Fractions. AUC is null where the test samples are all of one class. */
export type Scores = Record<Exclude<Metric, "auc">, number> & { auc: number | null };
/** A 95% interval. */
export type Interval = [number, number];

/** A reason not to trust a result, or to read it with care. */
export interface Caution {
  code:
    | "few-samples"
    | "chance"
    | "groups-split"
    | "overlap"
    | "duplicates"
    | "imbalance"
    | "grid-edge"
    | "not-converged"
    | "edited"
    | "screened"
    | "failed-tasks"
    | "solver";
  message: string;
}

export interface RunSummary {
  id: string;
  kind: RunSettings["kind"];
  name: string;
  note: string;
  starred: boolean;
  status: RunStatus;
  /** ISO 8601. */
  created: string;
  /** Of the app that started it. */
  version: string;
  /** Names. */
  datasets: string[];
  methods: string[];
  /** The test accuracy; in a study, the best mean. */
  accuracy: number | null;
  /** The accuracy of always guessing the commonest class of the same test samples. */
  chance: number | null;
  tasks: { done: number; failed: number; total: number };
  seconds: number;
  error: string | null;
}

interface RunRecord extends RunSummary {
  /** The datasets' ids and the hashes of their samples. `name` stays when a dataset is gone. */
  data: { id: string; name: string; hash: string; classes: string[] }[];
  /** The command line that does the same. */
  command: string;
  cautions: Caution[];
}

export interface TestReport extends Scores {
  samples: number;
  /** [true][predicted] */
  confusion: number[][];
  intervals: Record<Metric, Interval | null>;
  /** The accuracy of always guessing the commonest class. */
  chance: number;
  byClass: { name: string; count: number; recall: number | null; precision: number | null; f1: number | null }[];
  /** One curve for two classes, else one for each class against the rest. Points are [false, true] positive rates. */
  roc: { name: string; auc: number; points: [number, number][] }[];
  /** The test samples that got the wrong label, the most confident first. Classes are positions in `classes`. */
  mistakes: { index: number; name: string; truth: number; predicted: number; probability: number }[];
}

export interface TrainResult {
  classes: string[];
  /** How the test part was chosen, as a phrase: "the file's own test part". */
  split: string;
  trainSamples: number;
  /** The dataset that the indices in `test.mistakes` count in. */
  testDataset: string;
  parameters: ModelOptions;
  /** Summed over pairs of classes. */
  objective: number;
  /** The most that any pair took. */
  iterations: number;
  converged: boolean;
  fitSeconds: number;
  pairs: (PairReport & { negative: number; positive: number })[];
  tuning: TuningReport | null;
  setAside: (SetAside & { name: string; label: number })[];
  test: TestReport | null;
  /** The result in words. */
  verdict: string;
  /** The id of the trained model; null once that has been deleted. */
  model: string | null;
}

export interface TrainRun extends RunRecord {
  kind: "train";
  settings: TrainSettings;
  /** Null until the run is done. */
  result: TrainResult | null;
}

export interface FoldResult extends Scores {
  repeat: number;
  fold: number;
  /** The group or subject that was left out, if one was. */
  group?: string;
  /** Indices of the test samples. */
  test: number[];
  trainSamples: number;
  confusion: number[][];
  parameters: ModelOptions;
  converged: boolean;
  gap?: number;
  seconds: number;
}

/** One method on one dataset under one noise and one point of the sweep. Scores are means over the finished folds. */
export type StudyResult = { [Name in Metric]: number | null } & {
  dataset: string;
  method: string;
  noise: Noise | null;
  /** The swept parameters' values; empty without a sweep. */
  sweep: Record<string, number>;
  intervals: Record<Metric, Interval | null>;
  chance: number;
  /** Summed over the folds. */
  confusion: number[][];
  folds: FoldResult[];
  failures: { repeat: number; fold: number; message: string }[];
  /** Folds that have not ended yet. */
  pending: number;
  /** Where the data have subjects. */
  subjects: (Scores & { name: string })[];
  /** The permutation test of balanced accuracy against chance, where one was asked for. */
  permutation: { count: number; p: number } | null;
};

/** A paired test of two methods. `difference` is the first's mean less the second's. */
export interface PairedTest {
  first: string;
  second: string;
  difference: number;
  interval: Interval | null;
  p: number;
  /** After Holm's correction over the comparison's pairs. */
  pHolm: number;
}

/** All pairs of methods under one condition, on one metric. */
export interface Comparison {
  metric: Metric;
  noise: Noise | null;
  sweep: Record<string, number>;
  /** Over the folds of `dataset` (corrected resampled t-test), or over datasets or subjects (Wilcoxon). */
  over: "folds" | "datasets" | "subjects";
  dataset: string | null;
  friedman: { statistic: number; p: number; meanRanks: Record<string, number> } | null;
  pairs: PairedTest[];
}

export interface StudyRun extends RunRecord {
  kind: "study";
  /** With `methods` spelled out. */
  settings: StudySettings;
  /** How each dataset was split, as a phrase: "5-fold stratified cross-validation". */
  splits: Record<string, string>;
  results: StudyResult[];
  comparisons: Comparison[];
  verdict: string;
}

export type Run = TrainRun | StudyRun;
