import type { ModelOptions, PairReport, SetAside, TuningReport } from "../../native-workers/learning/types.ts";
import type { ModelScore } from "../models/model-schema.ts";
import type { Caution, Leak } from "./caution-types.ts";
import type { RUN_STATUSES } from "./run-specs.ts";
import type { Assessment, RunHeadline, Scores } from "./score-types.ts";
import type { RunSettings, StudySettings, TrainSettings } from "./settings.ts";
import type { Reliability } from "./statistics/reliability.ts";
import type { Comparison, Leader, StudyResult } from "./study-types.ts";

export type * from "./caution-types.ts";
export type * from "./score-types.ts";
export type * from "./study-types.ts";
export type { ModelScore };

export type RunStatus = (typeof RUN_STATUSES)[number];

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
