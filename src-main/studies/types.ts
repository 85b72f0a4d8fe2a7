import type { ModelOptions, Noise, PairReport, SetAside, TuningReport } from "../../native-workers/learning/types.ts";
import type { ModelScore } from "../models/model-schema.ts";
import type { OverTime } from "./over-time/types.ts";
import type { RUN_STATUSES } from "./run-specs.ts";
import type { RunSettings, StudySettings, TrainSettings } from "./settings.ts";
import type { Reliability } from "./statistics/reliability.ts";

export type { ModelScore };
export type RunStatus = (typeof RUN_STATUSES)[number];
export type Metric = "accuracy" | "balancedAccuracy" | "f1" | "kappa" | "auc";
/** Fractions. AUC is null where the test samples are all of one class. */
export type Scores = Record<Exclude<Metric, "auc">, number> & { auc: number | null };
/** A 95% interval. */
export type Interval = [number, number];

export type UnitKind = "sample" | "person" | "group" | "block";

/** The score by person or by group, each of which gets the class that most of its samples got. */
export interface UnitVote {
  right: number;
  /** [true][predicted] */
  confusion: number[][];
  accuracy: number;
  balancedAccuracy: number;
  /** Of the balanced accuracy. */
  interval: Interval;
}

/** The independent units that a score rests on. */
export interface Units {
  kind: UnitKind;
  count: number;
  /** The distinct samples that were tested, and what one is called: "window". */
  samples: number;
  noun: string;
  /** How many independent samples of a single test would give the same interval of balanced accuracy. */
  effective: number;
  /** What the split lets a model recognise in place of the class, if anything. Nothing is claimed then. */
  confounder: UnitKind | null;
  /** Where even a perfect score could be luck: how many units would show a perfect score, and how many `score`. */
  needed: { least: number; typical: number; score: number } | null;
  /** Where each unit has a single class. */
  vote: UnitVote | null;
}

/** How far a score can be trusted. */
export interface Assessment {
  intervals: Record<Metric, Interval | null>;
  /** Of balanced accuracy against chance. It is below 0.05 exactly when that score's interval lies above chance. */
  p: number | null;
  aboveChance: boolean;
  /** Null where they are not known. */
  units: Units | null;
}

/** The one number by which a result is known in its verdict, in lists, in models and in reports. */
export interface Headline {
  metric: Metric;
  value: number;
  interval: Interval | null;
  /** What guessing gives on this measure. */
  chance: number;
}

/** A sample that a study got wrong in `wrong` of the `tested` folds that tested it. Classes are positions. */
export interface PooledMistake {
  index: number;
  name: string;
  truth: number;
  predicted: number;
  wrong: number;
  tested: number;
}

export interface RunHeadline extends Headline {
  method: string;
  aboveChance: boolean;
}

/** A reason not to trust a result, or to read it with care. */
export interface Caution {
  code:
    | "few-samples"
    | "few-units"
    | "few-shuffles"
    | "chance"
    | "groups-split"
    | "overlap"
    | "duplicates"
    | `leak-${Leak["kind"]}`
    | "imbalance"
    | "grid-edge"
    | "not-converged"
    | "edited"
    | "screened"
    | "aligned"
    | "failed-tasks"
    | "solver";
  message: string;
  /** Where there is a run that would not have this caution. The route `runs.remedy` starts it. */
  remedy?: Remedy;
}

export interface Remedy {
  /** What a button would say. */
  label: string;
  settings: RunSettings;
  /** A new version of a dataset, to be made first and used in its place. */
  change?: DataChange;
}

export interface DataChange {
  dataset: string;
  dropDuplicates?: true;
  groupTwins?: true;
  /** Columns or channels. */
  without?: string[];
}

/** Something in the values that lets a model score without knowing the classes. */
export interface Leak {
  dataset: string;
  kind: "column" | "twins" | "neighbours" | "sequence";
  /** For a column, those that give the class away. */
  columns: string[];
  /** False where it may be a real measurement, which leaves the verdict as it is. */
  decisive: boolean;
  /** The cross-validated score without it. Null where that could not be had. */
  safer: RunHeadline | null;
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
  /** The verdict's own measure, method and chance level; in a study, on its first dataset. Null until it is scored. */
  headline: RunHeadline | null;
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
  leaks: Leak[];
  /** Whether the verdict says that the classes can be told apart; in a study, on every dataset. */
  aboveChance: boolean;
}

export interface TestReport extends Scores, Assessment {
  samples: number;
  /** [true][predicted] */
  confusion: number[][];
  /** The accuracy of always guessing the commonest class. */
  chance: number;
  byClass: { name: string; count: number; recall: number | null; precision: number | null; f1: number | null }[];
  /** One curve for two classes, else one for each class against the rest. Points are [false, true] positive rates. */
  roc: { name: string; auc: number; points: [number, number][] }[];
  /** Left out in runs that were stored without it. */
  reliability?: Reliability;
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
  /** For a final model, which has no test samples of its own. */
  expected: ModelScore | null;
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

/** What the difference between the first two classes looks like in the data: rows ⊗ columns, each of length 1. */
export interface Pattern {
  rows: number[];
  /** A single 1 where the pattern is a map of channels alone. */
  columns: number[];
  /** Whether it is a difference in power. Either way, a positive product means more in the second class. */
  power: boolean;
  /** What `columns` runs along, where that is not the weights' own axis. */
  axis?: { label: string; unit: string; values: number[] };
}

/** One person's part of a study's result. `aboveChance` goes by `pHolm`, which is corrected over the people. */
export interface SubjectResult extends Scores, Assessment {
  name: string;
  confusion: number[][];
  pHolm: number | null;
  /** In a per-person study, for a method that can be explained. */
  pattern: Pattern | null;
}

/** One method on one dataset under one noise and one point of the sweep. Scores are means over the finished folds. */
export interface StudyResult extends Record<Metric, number | null>, Assessment {
  dataset: string;
  method: string;
  noise: Noise | null;
  /** The swept parameters' values; empty without a sweep. */
  sweep: Record<string, number>;
  chance: number;
  /** Summed over the folds. */
  confusion: number[][];
  folds: FoldResult[];
  failures: { repeat: number; fold: number; message: string }[];
  /** Folds that have not ended yet. */
  pending: number;
  /** Where the data have subjects. */
  subjects: SubjectResult[];
  /** The mean of their patterns. */
  meanPattern: Pattern | null;
  /** The permutation test of balanced accuracy against chance, where one was asked for. */
  permutation: { count: number; p: number } | null;
  /** In a study over time, once a fold has ended. */
  overTime?: OverTime;
}

/** A paired test of two methods. `difference` is the first's mean less the second's. */
export interface PairedTest {
  first: string;
  second: string;
  difference: number;
  /** From the same test as `p`: it leaves out 0 when `p` is below 0.05. Null where the test cannot get that low. */
  interval: Interval | null;
  p: number;
  /** After Holm's correction over the comparison's pairs. */
  pHolm: number;
  /** Corrected over the leader's pairs alone, and so null for the others. The verdict goes by this. */
  pLeader: number | null;
}

/** All pairs of methods under one condition, on one metric. */
export interface Comparison {
  metric: Metric;
  noise: Noise | null;
  sweep: Record<string, number>;
  /** Over the folds of `dataset` (corrected resampled t-test), or over datasets or subjects (Wilcoxon). */
  over: "folds" | "datasets" | "subjects";
  dataset: string | null;
  /** The method with the highest mean. */
  leader: string;
  /** Of folds, datasets or subjects; and how many it would take, where no outcome could have been significant. */
  count: number;
  needed: number | null;
  friedman: { statistic: number; p: number; meanRanks: Record<string, number> } | null;
  pairs: PairedTest[];
}

/** How a leader fared against the other methods. `ahead` names those that it beat significantly. */
export interface Lead extends Pick<Comparison, "metric" | "over" | "count" | "needed"> {
  ahead: string[];
}

/** The best result on one dataset, under the study's first level of noise. */
export interface Leader extends RunHeadline {
  dataset: string;
  /** Positions in the study's `results`: its own, and of those with the same score. */
  result: number;
  tied: number[];
  lead: Lead | null;
  /** Where each person has a test of their own. */
  people: { count: number; aboveChance: number } | null;
}

export interface StudyRun extends RunRecord {
  kind: "study";
  /** With `methods` spelled out. */
  settings: StudySettings;
  /** How each dataset was split, as a phrase: "5-fold stratified cross-validation". */
  splits: Record<string, string>;
  results: StudyResult[];
  comparisons: Comparison[];
  leaders: Leader[];
  verdict: string;
}

export type Run = TrainRun | StudyRun;
