/** What a study finds. */
import type { ModelOptions, Noise } from "../../native-workers/learning/types.ts";
import type { OverTime } from "./over-time/types.ts";
import type { Assessment, Interval, Metric, RunHeadline, Scores } from "./score-types.ts";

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

/** A sample that a study got wrong in `wrong` of the `tested` folds that tested it. Classes are positions. */
export interface PooledMistake {
  index: number;
  name: string;
  truth: number;
  predicted: number;
  wrong: number;
  tested: number;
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
